"""Opening, linking, closing and replaying blocks."""

import numpy as np

from scheduling.engine.fleet.buses import as_block_of, set_bus
from scheduling.engine.fleet.charge import level_before
from scheduling.engine.fleet.gaps import cross_gap, leg_km, leg_kwh, trip_kwh
from scheduling.engine.fleet.plugs import Booking, booking_after, release
from scheduling.engine.fleet.state import NONE, TOLERANCE_KWH, Fleet
from turnus.jit import inline, step


@inline
def link(fleet: Fleet, first: int, second: int) -> None:
    fleet.nodes[first].next, fleet.nodes[second].previous = second, first


@inline
def is_empty(fleet: Fleet, head: int) -> bool:
    return fleet.nodes[head].next == head


@inline
def is_valid(fleet: Fleet, head: int) -> bool:
    return fleet.blocks[head].missing <= TOLERANCE_KWH


@inline
def set_depot(fleet: Fleet, head: int, depot: int) -> None:
    fleet.blocks[head].depot = depot
    fleet.nodes[head].origin = fleet.nodes[head].destination = fleet.depot_places[depot]


@inline
def swap_slots(fleet: Fleet, first_slot: int, second_slot: int) -> None:
    first, second = fleet.roster[first_slot], fleet.roster[second_slot]
    fleet.roster[first_slot], fleet.roster[second_slot] = second, first
    fleet.blocks[first].slot, fleet.blocks[second].slot = second_slot, first_slot


@step
def open_block(fleet: Fleet, depot: int) -> int:
    head = fleet.roster[fleet.size[0]]
    fleet.size[0] += 1
    fleet.nodes[head].head = head
    link(fleet, head, head)
    set_depot(fleet, head, depot)
    set_bus(fleet, head, 0)
    return head


@step
def vacate(fleet: Fleet, head: int) -> None:
    """Takes every trip and session out of the block."""
    node = fleet.nodes[head].next
    while node != head:
        release(fleet, node)
        fleet.nodes[node].head = NONE
        node = fleet.nodes[node].next
    release(fleet, head)
    link(fleet, head, head)


@step
def unplug(fleet: Fleet, head: int) -> None:
    """Takes every session out of the block."""
    node = fleet.nodes[head].next
    while node != head:
        release(fleet, node)
        node = fleet.nodes[node].next
    release(fleet, head)


@step
def close_block(fleet: Fleet, head: int) -> None:
    """The last block on the roster takes this one's slot."""
    vacate(fleet, head)
    fleet.size[0] -= 1
    swap_slots(fleet, fleet.blocks[head].slot, fleet.size[0])


@step
def close_all(fleet: Fleet) -> None:
    while fleet.size[0] > 0:
        close_block(fleet, fleet.roster[fleet.size[0] - 1])


@step
def move_to_nearest_depot(fleet: Fleet, head: int) -> None:
    if len(fleet.depot_places) == 1 or fleet.has_capacities:
        return
    first, last = fleet.nodes[head].next, fleet.nodes[head].previous
    nearest, least = 0, np.inf
    for depot in range(len(fleet.depot_places)):
        set_depot(fleet, head, depot)
        out = leg_km(fleet, head, first, fleet.nodes[head].charger)
        back = leg_km(fleet, last, head, fleet.nodes[last].charger)
        if sum(out) + sum(back) < least:
            nearest, least = depot, sum(out) + sum(back)
    set_depot(fleet, head, nearest)


@step
def replay(fleet: Fleet, head: int) -> None:
    """Brings the figures of a changed block and its nodes up to date."""
    fleet = as_block_of(fleet, head)
    _replay_forward(fleet, head)
    _replay_backward(fleet, head)


@inline
def _replay_forward(fleet: Fleet, head: int) -> None:
    node, level, missing, km, work = head, fleet.usable_kwh, 0.0, 0.0, 0.0
    while True:
        following = fleet.nodes[node].next
        trip, kwh = fleet.nodes[following], trip_kwh(fleet, following)
        level, missed, gap_km = cross_gap(fleet, node, following, booking_after(fleet, node), level)
        level -= kwh
        missing += missed + max(-level, 0.0)
        level, km, work = max(level, 0.0), km + gap_km, work + kwh
        if following == head:
            break
        trip.level, trip.missing_before, trip.head = level, missing, head
        node = following
    block = fleet.blocks[head]
    block.km, block.missing, block.work = km, missing, work


@inline
def _replay_backward(fleet: Fleet, head: int) -> None:
    following, node, need, missing = head, fleet.nodes[head].previous, 0.0, 0.0
    while node != head:
        trip = fleet.nodes[node]
        need, missed = need_before(fleet, node, following, booking_after(fleet, node), need)
        missing += missed
        trip.need, trip.missing_after = need, missing
        following, node = node, trip.previous


@inline
def need_before(fleet: Fleet, trip: int, following: int, booking: Booking, need: float) -> tuple[float, float]:
    """From the need before `following`: the need before the trip, and what even a full battery lacks."""
    there, onward = leg_kwh(fleet, trip, following, booking.charger)
    missing = max(need + onward - fleet.usable_kwh, 0.0)
    need = min(need + onward, fleet.usable_kwh)
    if booking.charger != NONE:
        need = level_before(fleet, booking.charger, booking.end - booking.start, need)
    need += there + trip_kwh(fleet, trip)
    return min(need, fleet.usable_kwh), missing + max(need - fleet.usable_kwh, 0.0)


@step
def total_km(fleet: Fleet) -> float:
    km = 0.0
    for slot in range(fleet.size[0]):
        km += fleet.blocks[fleet.roster[slot]].km
    return km

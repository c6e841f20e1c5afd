"""The insertion heuristic (thesis 4.5.2), with the best-fitting block tried first."""

import random
from typing import NamedTuple

import numpy as np

from scheduling.engine.fleet.blocks import link, move_to_nearest_depot, vacate
from scheduling.engine.fleet.buses import as_block_of, bus_at
from scheduling.engine.fleet.gaps import can_follow, direct_km, direct_kwh, is_trip, trip_kwh
from scheduling.engine.fleet.plugs import release
from scheduling.engine.fleet.recharge import recharge
from scheduling.engine.fleet.snapshot import new_snapshot, restore_block, save_block
from scheduling.engine.fleet.solo import open_solo_block
from scheduling.engine.fleet.state import TOLERANCE_KWH, Fleet
from turnus.arrays import Floats, Ints
from turnus.jit import Records, inline, step

MOST_TRIES = 30  # blocks whose charging is planned for one trip, before it gets a bus of its own


class Taste(NamedTuple):
    """What makes a block a good fit, in km of empty running."""

    idle_hour: float  # an hour of standing beside the trip; negative rests buses, which lets them charge
    missing_kwh: float  # a kWh that the block would have to charge
    noise: float


class Scratch(NamedTuple):
    undo: Records
    gaps: Ints
    costs: Floats


def new_scratch(fleet: Fleet) -> Scratch:
    return Scratch(new_snapshot(fleet), np.empty(fleet.trips + 1, dtype=np.int64), np.empty(fleet.trips + 1))


@inline
def gap_for(fleet: Fleet, head: int, trip: int) -> int:
    """The block's last node before the trip."""
    node = fleet.nodes[head].previous
    while node != head and node > trip:
        node = fleet.nodes[node].previous
    return node


@step
def place_trip(fleet: Fleet, trip: int, taste: Taste, scratch: Scratch) -> bool:
    """Into an existing block or else a new one. False if neither can serve it."""
    return insert_trip(fleet, trip, taste, scratch) or open_solo_block(fleet, trip)


@step
def insert_trip(fleet: Fleet, trip: int, taste: Taste, scratch: Scratch) -> bool:
    """Adds the trip, and the charging it needs, to an existing block if one can take it."""
    count = 0
    for slot in range(fleet.size[0]):
        bus = bus_at(fleet, fleet.roster[slot])
        if fleet.trip_kwh[bus, trip] > fleet.buses[bus].usable_kwh + TOLERANCE_KWH:
            continue
        before = gap_for(fleet, fleet.roster[slot], trip)
        if can_follow(fleet, before, trip) and can_follow(fleet, trip, fleet.nodes[before].next):
            scratch.gaps[count], scratch.costs[count] = before, _misfit(fleet, before, trip, taste)
            count += 1
    for _ in range(min(count, MOST_TRIES)):
        best = 0
        for candidate in range(count):
            if scratch.costs[candidate] < scratch.costs[best]:
                best = candidate
        if try_after(fleet, scratch.gaps[best], trip, scratch.undo):
            return True
        scratch.costs[best] = np.inf
    return False


@inline
def _misfit(fleet: Fleet, before: int, trip: int, taste: Taste) -> float:
    fleet, nodes, after = as_block_of(fleet, before), fleet.nodes, fleet.nodes[before].next
    km = direct_km(fleet, before, trip) + direct_km(fleet, trip, after)
    kwh = direct_kwh(fleet, before, trip) + trip_kwh(fleet, trip) + direct_kwh(fleet, trip, after)
    missing = nodes[after].need + kwh - nodes[before].level
    if is_trip(fleet, before) and is_trip(fleet, after):
        idle = 0  # the gap is lost time either way
    else:
        idle = min(nodes[trip].departure - nodes[before].arrival, nodes[after].departure - nodes[trip].arrival)
    # At the end of a block the run home is not final, so it is left out of the comparison.
    if is_trip(fleet, after):
        km -= direct_km(fleet, before, after)
    else:
        km -= direct_km(fleet, trip, after)
    penalties = taste.idle_hour * idle / 3600 + taste.missing_kwh * max(missing, 0.0)
    return km + penalties + taste.noise * random.random()


@step
def try_after(fleet: Fleet, before: int, trip: int, undo: Records) -> bool:
    """Links the trip into a gap that has time for it, and takes it out again if the battery cannot."""
    head, after = fleet.nodes[before].head, fleet.nodes[before].next
    save_block(fleet, head, undo, 0)
    release(fleet, before)
    link(fleet, before, trip)
    link(fleet, trip, after)
    move_to_nearest_depot(fleet, head)
    if recharge(fleet, head):
        return True
    vacate(fleet, head)
    restore_block(fleet, head, undo, 0)
    return False

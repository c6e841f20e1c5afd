"""Two blocks trade a run of trips. One of the runs may be empty, which moves the other."""

from typing import NamedTuple

from scheduling.engine.annealing.prices import Prices, cheapest_gap, least_gap_cost, running_cost, service_price
from scheduling.engine.fleet.blocks import link, need_before, replay, unplug
from scheduling.engine.fleet.buses import as_block_of, bus_at, is_diesel
from scheduling.engine.fleet.gaps import can_follow, cross_gap, trip_kwh
from scheduling.engine.fleet.plugs import book, booking_after, no_booking, release
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.jit import inline, step


class Segment(NamedTuple):
    """The trips strictly between two nodes of a block."""

    before: int
    first: int
    last: int
    after: int


@inline
def segment_between(fleet: Fleet, before: int, after: int) -> Segment:
    if fleet.nodes[before].next == after:
        return Segment(before, NONE, NONE, after)
    return Segment(before, fleet.nodes[before].next, fleet.nodes[after].previous, after)


@inline
def fits(fleet: Fleet, guest: Segment, host: Segment) -> bool:
    if guest.first == NONE:
        return can_follow(fleet, host.before, host.after)
    return can_follow(fleet, host.before, guest.first) and can_follow(fleet, guest.last, host.after)


@step
def swap_segments(fleet: Fleet, prices: Prices, one: Segment, other: Segment, allowance: float) -> bool:
    """Each segment must fit where the other is, and `one` must have trips."""
    budget = allowance + _present_cost(fleet, prices, one) + _present_cost(fleet, prices, other)
    if bus_at(fleet, one.before) != bus_at(fleet, other.before):
        budget -= _added_diesel_cost(fleet, prices, one, other)
    least_second = _least_cost(fleet, prices, other, one)
    if _least_cost(fleet, prices, one, other) + least_second > budget:
        return False

    other_last = other.before if other.first == NONE else other.last
    gaps = (one.before, one.last, other.before, other_last)
    held = (
        release(fleet, gaps[0]),
        release(fleet, gaps[1]),
        release(fleet, gaps[2]),
        release(fleet, gaps[3]),
    )
    budget -= _host(fleet, prices, one, other)
    if least_second <= budget and _host(fleet, prices, other, one) <= budget:
        head, other_head = fleet.nodes[one.before].head, fleet.nodes[other.before].head
        splice(fleet, one, other)
        splice(fleet, other, one)
        for changed in (head, other_head):
            if is_diesel(as_block_of(fleet, changed)):
                unplug(fleet, changed)
            replay(fleet, changed)
        return True
    for node in gaps:
        release(fleet, node)
    for index in range(4):
        book(fleet, gaps[index], held[index])
    return False


@inline
def splice(fleet: Fleet, guest: Segment, host: Segment) -> None:
    if guest.first == NONE:
        link(fleet, host.before, host.after)
    else:
        link(fleet, host.before, guest.first)
        link(fleet, guest.last, host.after)


@inline
def _present_cost(fleet: Fleet, prices: Prices, segment: Segment) -> float:
    """The cost of the segment's outer gaps, and of the missing energy that changing it could affect."""
    before, after = fleet.nodes[segment.before], fleet.nodes[segment.after]
    missing = fleet.blocks[before.head].missing - before.missing_before - after.missing_after
    cost = running_cost(fleet, prices, segment.before, before.next, booking_after(fleet, segment.before))
    if segment.first != NONE:
        cost += running_cost(fleet, prices, segment.last, segment.after, booking_after(fleet, segment.last))
    return cost + prices.missing_kwh * missing


@step
def _added_diesel_cost(fleet: Fleet, prices: Prices, one: Segment, other: Segment) -> float:
    price = service_price(as_block_of(fleet, one.before), prices)
    other_price = service_price(as_block_of(fleet, other.before), prices)
    if price == other_price:
        return 0.0
    return (other_price - price) * (_service_km(fleet, one) - _service_km(fleet, other))


@inline
def _service_km(fleet: Fleet, segment: Segment) -> float:
    node, km = fleet.nodes[segment.before].next, 0.0
    while node != segment.after:
        node, km = fleet.nodes[node].next, km + fleet.nodes[node].km
    return km


@inline
def _least_cost(fleet: Fleet, prices: Prices, guest: Segment, host: Segment) -> float:
    if guest.first == NONE:
        return least_gap_cost(fleet, prices, host.before, host.after)
    entering = least_gap_cost(fleet, prices, host.before, guest.first)
    return entering + least_gap_cost(fleet, prices, guest.last, host.after)


@step
def _host(fleet: Fleet, prices: Prices, guest: Segment, host: Segment) -> float:
    """Books the outer gaps for the guest in the host's place, and returns what `_present_cost` would be."""
    fleet, nodes = as_block_of(fleet, host.before), fleet.nodes
    level, need = nodes[host.before].level, nodes[host.after].need
    node, cost = host.before, 0.0
    if guest.first != NONE:
        booking, _ = cheapest_gap(fleet, prices, node, guest.first, level, _need_of(fleet, guest, host.after))
        book(fleet, node, booking)
        cost += running_cost(fleet, prices, node, guest.first, booking)
        following = guest.first
        while node != guest.last:
            level, missing, _ = cross_gap(fleet, node, following, booking_after(fleet, node), level)
            level -= trip_kwh(fleet, following)
            cost += prices.missing_kwh * (missing + max(-level, 0.0))
            level, node, following = max(level, 0.0), following, nodes[following].next
    booking, last_cost = cheapest_gap(fleet, prices, node, host.after, level, need)
    book(fleet, node, booking)
    return cost + last_cost


@inline
def _need_of(fleet: Fleet, guest: Segment, after: int) -> float:
    """What a bus needs before the guest, if it drives straight on from there to `after`."""
    node = guest.last
    need, _ = need_before(fleet, node, after, no_booking(), fleet.nodes[after].need)
    while node != guest.first:
        previous = fleet.nodes[node].previous
        need, _ = need_before(fleet, previous, node, booking_after(fleet, previous), need)
        node = previous
    return need

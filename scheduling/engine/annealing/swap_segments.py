"""Two blocks trade a run of trips. One of the runs may be empty, which moves the other."""

import math
from typing import NamedTuple

from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.blocks import link, need_before, replay, unplug
from scheduling.engine.solution.buses import as_block_of, is_diesel
from scheduling.engine.solution.gaps import can_follow, cross_gap, trip_kwh
from scheduling.engine.solution.plugs import Booking, book, booking_after, has_plug, release, visit
from scheduling.engine.solution.prices import cheapest_gap, least_link_cost, link_cost, service_price
from scheduling.engine.solution.stands import can_park, without_plug
from scheduling.engine.solution.state import NONE, PARKED, Solution
from turnus.base.jit import inline, step


class Segment(NamedTuple):
    """The trips strictly between two nodes of a block."""

    before: int
    first: int
    last: int
    after: int


@inline
def segment_between(solution: Solution, before: int, after: int) -> Segment:
    if solution.nodes[before].next == after:
        return Segment(before, NONE, NONE, after)
    return Segment(before, solution.nodes[before].next, solution.nodes[after].previous, after)


@inline
def fits(solution: Solution, guest: Segment, host: Segment) -> bool:
    if guest.first == NONE:
        return can_follow(solution, host.before, host.after)
    return can_follow(solution, host.before, guest.first) and can_follow(solution, guest.last, host.after)


@step
def swap_segments(solution: Solution, weights: CostWeights, one: Segment, other: Segment, allowance: float) -> float:
    """Tries the exchange. Each segment must fit where the other is, and `one` must have trips."""
    budget = allowance + _present_cost(solution, weights, one) + _present_cost(solution, weights, other)
    own, other_own = as_block_of(solution, one.before), as_block_of(solution, other.before)
    if own.bus != other_own.bus or own.depot != other_own.depot:
        budget -= _added_inner_cost(solution, weights, one, other) + _added_inner_cost(solution, weights, other, one)
    least_second = _least_cost(own, weights, other, one)
    if _least_cost(other_own, weights, one, other) + least_second > budget:
        return 0.0

    other_last = other.before if other.first == NONE else other.last
    gaps = (one.before, one.last, other.before, other_last)
    held = (
        release(solution, gaps[0]),
        release(solution, gaps[1]),
        release(solution, gaps[2]),
        release(solution, gaps[3]),
    )
    budget -= _host(solution, weights, one, other)
    budget -= _host(solution, weights, other, one) if least_second <= budget else math.inf
    if budget >= 0:
        head, other_head = solution.nodes[one.before].head, solution.nodes[other.before].head
        splice(solution, one, other)
        splice(solution, other, one)
        for changed in (head, other_head):
            if is_diesel(as_block_of(solution, changed)):
                unplug(solution, changed)
            replay(solution, changed)
        return allowance - budget
    for node in gaps:
        release(solution, node)
    for index in range(4):
        book(solution, gaps[index], held[index])
    return 0.0


@inline
def splice(solution: Solution, guest: Segment, host: Segment) -> None:
    if guest.first == NONE:
        link(solution, host.before, host.after)
    else:
        link(solution, host.before, guest.first)
        link(solution, guest.last, host.after)


@inline
def _present_cost(solution: Solution, weights: CostWeights, segment: Segment) -> float:
    """Returns the cost of the segment's outer gaps, and of the missing energy that changing it could affect."""
    solution = as_block_of(solution, segment.before)
    before, after = solution.nodes[segment.before], solution.nodes[segment.after]
    missing = solution.blocks[before.head].missing - before.missing_before - after.missing_after
    cost = link_cost(solution, weights, segment.before, before.next, booking_after(solution, segment.before))
    if segment.first != NONE:
        cost += link_cost(solution, weights, segment.last, segment.after, booking_after(solution, segment.last))
    return cost + weights.missing_kwh * missing


@step
def _added_inner_cost(solution: Solution, weights: CostWeights, guest: Segment, host: Segment) -> float:
    """Returns how much more the guest's trips, and the links between them, cost in the host's block."""
    own, hosting = as_block_of(solution, guest.before), as_block_of(solution, host.before)
    per_km = service_price(hosting, weights) - service_price(own, weights)
    node, cost = solution.nodes[guest.before].next, 0.0
    while node != guest.after:
        following = solution.nodes[node].next
        cost += per_km * solution.nodes[node].km
        if following != guest.after:
            cost += link_cost(hosting, weights, node, following, _kept_booking(hosting, node))
            cost -= link_cost(own, weights, node, following, booking_after(solution, node))
        node = following
    return cost


@inline
def _kept_booking(solution: Solution, node: int) -> Booking:
    """Returns the booking after a node of a segment, as a bus of the solution's type would keep it."""
    booking = booking_after(solution, node)
    if has_plug(booking.charger) and is_diesel(solution):
        return visit(without_plug(solution, node, solution.nodes[node].next, booking.charger))
    return booking


@inline
def _least_cost(solution: Solution, weights: CostWeights, guest: Segment, host: Segment) -> float:
    if guest.first == NONE:
        return least_link_cost(solution, weights, host.before, host.after)
    entering = least_link_cost(solution, weights, host.before, guest.first)
    return entering + least_link_cost(solution, weights, guest.last, host.after)


@step
def _host(solution: Solution, weights: CostWeights, guest: Segment, host: Segment) -> float:
    """Books the outer gaps for the guest in the host's place, and returns what `_present_cost` would be."""
    solution, nodes = as_block_of(solution, host.before), solution.nodes
    level, need = nodes[host.before].level, nodes[host.after].need
    node, cost = host.before, 0.0
    if guest.first != NONE:
        booking, _ = cheapest_gap(solution, weights, node, guest.first, level, _need_of(solution, guest, host.after))
        book(solution, node, booking)
        cost += link_cost(solution, weights, node, guest.first, booking)
        following = guest.first
        while node != guest.last:
            level, missing, _ = cross_gap(solution, node, following, _kept_booking(solution, node), level)
            level -= trip_kwh(solution, following)
            cost += weights.missing_kwh * (missing + max(-level, 0.0))
            level, node, following = max(level, 0.0), following, nodes[following].next
    booking, last_cost = cheapest_gap(solution, weights, node, host.after, level, need)
    book(solution, node, booking)
    return cost + last_cost


@inline
def _need_of(solution: Solution, guest: Segment, after: int) -> float:
    """Returns the kWh that a bus needs before the guest, if it does not charge between there and `after`."""
    node = guest.last
    way = PARKED if can_park(solution, node, after) else NONE
    need, _ = need_before(solution, node, after, visit(way), solution.nodes[after].need)
    while node != guest.first:
        previous = solution.nodes[node].previous
        need, _ = need_before(solution, previous, node, _kept_booking(solution, previous), need)
        node = previous
    return need

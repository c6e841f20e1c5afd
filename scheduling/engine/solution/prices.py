"""What links and blocks cost. `link_cost` is the one place where a link is priced."""

import random

from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.buses import as_block_of, is_diesel
from scheduling.engine.solution.gaps import (
    booked_kwh,
    cross_gap,
    direct_kwh,
    free_session,
    has_time_to_charge,
    is_trip,
    leg_km,
)
from scheduling.engine.solution.lateness import late_minutes
from scheduling.engine.solution.plugs import Booking, booking_after, has_plug, no_booking, visit
from scheduling.engine.solution.stands import can_park, leg_seconds, may_stand, stands_at_depot
from scheduling.engine.solution.state import NONE, PARKED, TOLERANCE_KWH, Solution
from turnus.base.jit import inline, step


@inline
def pick(count: int) -> int:
    """Returns a random whole number from 0 up to, but without, the count."""
    return int(random.random() * count)


@inline
def link_cost(solution: Solution, weights: CostWeights, first: int, second: int, booking: Booking) -> float:
    """Returns the cost of going from one node to the next with this booking, leaving missing energy aside."""
    route, next_route = solution.nodes[first].route, solution.nodes[second].route
    there, onward = leg_km(solution, first, second, booking.charger)
    cost = weights.empty_km * (there + onward)
    if route != next_route and route != NONE and next_route != NONE:
        cost += weights.route_change
    if has_plug(booking.charger):
        cost += weights.session + weights.plug_kwh * booked_kwh(solution, booking)
    if solution.is_priced:
        cost += _time_cost(solution, weights, first, second, booking)
    return cost


@step
def _time_cost(solution: Solution, weights: CostWeights, first: int, second: int, booking: Booking) -> float:
    """Returns the cost of a link's paid time and lateness, and on a pull-out, of the bus.

    Paid time runs to the end of the second node's trip, so that a block's links hold all of it.
    """
    before, after = solution.nodes[first], solution.nodes[second]
    there, onward = leg_seconds(solution, first, second, booking.charger)
    paid, cost = there + onward, 0.0
    if is_trip(solution, first) and is_trip(solution, second):
        stand = after.departure - before.arrival - paid
        if stand < solution.park_seconds or not stands_at_depot(solution, first, second, booking.charger):
            paid += stand
        cost = weights.late_minute * late_minutes(solution, first, max(stand, 0))
    elif is_trip(solution, second):
        cost = weights.bus_day
        if booking.plug != NONE:
            paid = after.departure - booking.start + there
    elif booking.plug != NONE and is_trip(solution, first):
        paid = booking.end - solution.chargers[booking.charger].changeover + onward - before.arrival
    if is_trip(solution, second):
        paid += after.arrival - after.departure
    return cost + weights.paid_hour * paid / 3600


@inline
def usual_way(solution: Solution, weights: CostWeights, first: int, second: int) -> tuple[int, float]:
    """Returns the cheapest way through a gap for a bus that need not charge, NONE or PARKED, and its cost."""
    cost = link_cost(solution, weights, first, second, no_booking())
    if can_park(solution, first, second):
        return _straight_or_parked(solution, weights, first, second, cost)
    return NONE, cost


@step
def _straight_or_parked(
    solution: Solution, weights: CostWeights, first: int, second: int, straight: float
) -> tuple[int, float]:
    parked = link_cost(solution, weights, first, second, visit(PARKED))
    if parked < straight or not may_stand(solution, first, second, NONE):
        return PARKED, parked
    return NONE, straight


@inline
def least_link_cost(solution: Solution, weights: CostWeights, first: int, second: int) -> float:
    """Returns the cost of the link's usual way, which a move takes as the least that it can cost."""
    return usual_way(solution, weights, first, second)[1]


@inline
def gap_cost(
    solution: Solution, weights: CostWeights, first: int, second: int, booking: Booking, level: float, need: float
) -> float:
    """Returns the link's cost and that of the energy missing, for a bus with `level` after `first` and `need` next."""
    level, missing, _ = cross_gap(solution, first, second, booking, level)
    missing += max(need - level, 0.0)
    return link_cost(solution, weights, first, second, booking) + weights.missing_kwh * missing


@inline
def present_gap_cost(solution: Solution, weights: CostWeights, node: int) -> float:
    """Returns `gap_cost` for the gap after the node, as it is booked now."""
    solution, holder = as_block_of(solution, node), solution.nodes[node]
    need = solution.nodes[holder.next].need
    return gap_cost(solution, weights, node, holder.next, booking_after(solution, node), holder.level, need)


@inline
def service_price(solution: Solution, weights: CostWeights) -> float:
    """Returns the price of a km in service for the solution's vehicle type."""
    return weights.diesel_km if is_diesel(solution) else 0.0


@step
def block_cost(solution: Solution, weights: CostWeights, head: int) -> float:
    """Returns the cost of all the block's links, service km and missing energy."""
    node, cost = head, weights.missing_kwh * solution.blocks[head].missing
    solution = as_block_of(solution, head)
    per_km = service_price(solution, weights)
    while True:
        cost += per_km * solution.nodes[node].km
        cost += link_cost(solution, weights, node, solution.nodes[node].next, booking_after(solution, node))
        node = solution.nodes[node].next
        if node == head:
            return cost


@inline
def cheapest_gap(
    solution: Solution, weights: CostWeights, first: int, second: int, level: float, need: float
) -> tuple[Booking, float]:
    """Returns the cheapest booking for a gap, which may be none, and its `gap_cost`. It keeps to free plug time."""
    cost = gap_cost(solution, weights, first, second, no_booking(), level, need)
    if can_park(solution, first, second):
        return _cheapest_with_parking(solution, weights, first, second, level, need, cost)
    has_enough = level - direct_kwh(solution, first, second) >= need - TOLERANCE_KWH / 10
    if has_enough or not has_time_to_charge(solution, first, second):
        return no_booking(), cost
    return _cheapest_session(solution, weights, first, second, level, need, cost)


@step
def _cheapest_with_parking(
    solution: Solution, weights: CostWeights, first: int, second: int, level: float, need: float, straight: float
) -> tuple[Booking, float]:
    parked = gap_cost(solution, weights, first, second, visit(PARKED), level, need)
    best, least = (visit(PARKED), parked) if parked < straight else (no_booking(), straight)
    if least > least_link_cost(solution, weights, first, second) + weights.missing_kwh * TOLERANCE_KWH / 10:
        session, cost = _cheapest_session(solution, weights, first, second, level, need, least)
        if session.charger != NONE:
            return session, cost
    return best, least


@step
def _cheapest_session(
    solution: Solution, weights: CostWeights, first: int, second: int, level: float, need: float, least: float
) -> tuple[Booking, float]:
    best = no_booking()
    for charger in range(len(solution.chargers)):
        if link_cost(solution, weights, first, second, visit(charger)) < least:
            booking = free_session(solution, first, second, charger, level, need)
            if booking.charger != NONE:
                cost = gap_cost(solution, weights, first, second, booking, level, need)
                if cost < least:
                    best, least = booking, cost
    return best, least

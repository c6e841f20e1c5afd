"""The cost that annealing lowers, in km of empty running."""

import random
from typing import NamedTuple

from scheduling.engine.solution.buses import as_block_of, is_diesel
from scheduling.engine.solution.gaps import (
    booked_kwh,
    cross_gap,
    direct_km,
    direct_kwh,
    free_session,
    has_time_to_charge,
    leg_km,
)
from scheduling.engine.solution.plugs import Booking, booking_after, no_booking
from scheduling.engine.solution.state import NONE, TOLERANCE_KWH, Solution
from turnus.base.jit import inline, step


class Prices(NamedTuple):
    missing_kwh: float
    plug_kwh: float
    session: float
    route_change: float
    diesel_km: float = 0.0  # in service


@inline
def pick(count: int) -> int:
    return int(random.random() * count)


@inline
def least_gap_cost(solution: Solution, prices: Prices, first: int, second: int) -> float:
    return direct_km(solution, first, second) + _route_cost(solution, prices, first, second)


@inline
def running_cost(solution: Solution, prices: Prices, first: int, second: int, booking: Booking) -> float:
    """All of a gap's cost but missing energy."""
    there, onward = leg_km(solution, first, second, booking.charger)
    cost = there + onward + _route_cost(solution, prices, first, second)
    if booking.charger != NONE:
        cost += prices.session + prices.plug_kwh * booked_kwh(solution, booking)
    return cost


@inline
def gap_cost(
    solution: Solution, prices: Prices, first: int, second: int, booking: Booking, level: float, need: float
) -> float:
    """For a bus that has `level` after `first` and should have `need` before `second`."""
    level, missing, _ = cross_gap(solution, first, second, booking, level)
    missing += max(need - level, 0.0)
    return running_cost(solution, prices, first, second, booking) + prices.missing_kwh * missing


@inline
def present_gap_cost(solution: Solution, prices: Prices, node: int) -> float:
    solution, holder = as_block_of(solution, node), solution.nodes[node]
    need = solution.nodes[holder.next].need
    return gap_cost(solution, prices, node, holder.next, booking_after(solution, node), holder.level, need)


@inline
def service_price(solution: Solution, prices: Prices) -> float:
    return prices.diesel_km if is_diesel(solution) else 0.0


@step
def block_cost(solution: Solution, prices: Prices, head: int) -> float:
    node, cost = head, prices.missing_kwh * solution.blocks[head].missing
    per_km = service_price(as_block_of(solution, head), prices)
    while True:
        cost += per_km * solution.nodes[node].km
        cost += running_cost(solution, prices, node, solution.nodes[node].next, booking_after(solution, node))
        node = solution.nodes[node].next
        if node == head:
            return cost


@inline
def cheapest_gap(
    solution: Solution, prices: Prices, first: int, second: int, level: float, need: float
) -> tuple[Booking, float]:
    """The best use of a gap: straight on, or by way of free plug time."""
    cost = gap_cost(solution, prices, first, second, no_booking(), level, need)
    has_enough = level - direct_kwh(solution, first, second) >= need - TOLERANCE_KWH / 10
    if has_enough or not has_time_to_charge(solution, first, second):
        return no_booking(), cost
    return _cheapest_session(solution, prices, first, second, level, need, cost)


@step
def _cheapest_session(
    solution: Solution, prices: Prices, first: int, second: int, level: float, need: float, least: float
) -> tuple[Booking, float]:
    best = no_booking()
    for charger in range(len(solution.chargers)):
        if sum(leg_km(solution, first, second, charger)) < least:
            booking = free_session(solution, first, second, charger, level, need)
            if booking.charger != NONE:
                cost = gap_cost(solution, prices, first, second, booking, level, need)
                if cost < least:
                    best, least = booking, cost
    return best, least


@inline
def _route_cost(solution: Solution, prices: Prices, first: int, second: int) -> float:
    one, other = solution.nodes[first].route, solution.nodes[second].route
    return prices.route_change if one != other and one != NONE and other != NONE else 0.0

"""The cost that annealing lowers, in km of empty running."""

import random
from typing import NamedTuple

from scheduling.engine.fleet.buses import as_block_of, is_diesel
from scheduling.engine.fleet.gaps import (
    booked_kwh,
    cross_gap,
    direct_km,
    direct_kwh,
    free_session,
    has_time_to_charge,
    leg_km,
)
from scheduling.engine.fleet.plugs import Booking, booking_after, no_booking
from scheduling.engine.fleet.state import NONE, TOLERANCE_KWH, Fleet
from turnus.jit import inline, step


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
def least_gap_cost(fleet: Fleet, prices: Prices, first: int, second: int) -> float:
    return direct_km(fleet, first, second) + _route_cost(fleet, prices, first, second)


@inline
def running_cost(fleet: Fleet, prices: Prices, first: int, second: int, booking: Booking) -> float:
    """All of a gap's cost but missing energy."""
    there, onward = leg_km(fleet, first, second, booking.charger)
    cost = there + onward + _route_cost(fleet, prices, first, second)
    if booking.charger != NONE:
        cost += prices.session + prices.plug_kwh * booked_kwh(fleet, booking)
    return cost


@inline
def gap_cost(
    fleet: Fleet, prices: Prices, first: int, second: int, booking: Booking, level: float, need: float
) -> float:
    """For a bus that has `level` after `first` and should have `need` before `second`."""
    level, missing, _ = cross_gap(fleet, first, second, booking, level)
    missing += max(need - level, 0.0)
    return running_cost(fleet, prices, first, second, booking) + prices.missing_kwh * missing


@inline
def present_gap_cost(fleet: Fleet, prices: Prices, node: int) -> float:
    fleet, holder = as_block_of(fleet, node), fleet.nodes[node]
    need = fleet.nodes[holder.next].need
    return gap_cost(fleet, prices, node, holder.next, booking_after(fleet, node), holder.level, need)


@inline
def service_price(fleet: Fleet, prices: Prices) -> float:
    return prices.diesel_km if is_diesel(fleet) else 0.0


@step
def block_cost(fleet: Fleet, prices: Prices, head: int) -> float:
    node, cost = head, prices.missing_kwh * fleet.blocks[head].missing
    per_km = service_price(as_block_of(fleet, head), prices)
    while True:
        cost += per_km * fleet.nodes[node].km
        cost += running_cost(fleet, prices, node, fleet.nodes[node].next, booking_after(fleet, node))
        node = fleet.nodes[node].next
        if node == head:
            return cost


@inline
def cheapest_gap(
    fleet: Fleet, prices: Prices, first: int, second: int, level: float, need: float
) -> tuple[Booking, float]:
    """The best use of a gap: straight on, or by way of free plug time."""
    cost = gap_cost(fleet, prices, first, second, no_booking(), level, need)
    has_enough = level - direct_kwh(fleet, first, second) >= need - TOLERANCE_KWH / 10
    if has_enough or not has_time_to_charge(fleet, first, second):
        return no_booking(), cost
    return _cheapest_session(fleet, prices, first, second, level, need, cost)


@step
def _cheapest_session(
    fleet: Fleet, prices: Prices, first: int, second: int, level: float, need: float, least: float
) -> tuple[Booking, float]:
    best = no_booking()
    for charger in range(len(fleet.chargers)):
        if sum(leg_km(fleet, first, second, charger)) < least:
            booking = free_session(fleet, first, second, charger, level, need)
            if booking.charger != NONE:
                cost = gap_cost(fleet, prices, first, second, booking, level, need)
                if cost < least:
                    best, least = booking, cost
    return best, least


@inline
def _route_cost(fleet: Fleet, prices: Prices, first: int, second: int) -> float:
    one, other = fleet.nodes[first].route, fleet.nodes[second].route
    return prices.route_change if one != other and one != NONE and other != NONE else 0.0

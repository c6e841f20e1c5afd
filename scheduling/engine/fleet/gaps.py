"""The time, distance and energy of the gap between two nodes, whether or not they are linked yet.

Missing energy is counted like time warp in vehicle routing (Vidal et al. 2013): a flat battery is topped
up by magic and the amount is added up. With each node's `level` and `need`, the missing energy of any
head of a block joined to any tail then takes constant time.
"""

import math

from scheduling.engine.fleet.plugs import Booking, best_free_slot, no_booking
from scheduling.engine.fleet.state import NONE, TOLERANCE_KWH, Fleet
from turnus.jit import inline


@inline
def is_trip(fleet: Fleet, node: int) -> bool:
    return node < fleet.trips


@inline
def can_follow(fleet: Fleet, first: int, second: int) -> bool:
    before, after = fleet.nodes[first], fleet.nodes[second]
    ready = before.arrival + fleet.legs[before.destination, after.origin].seconds + fleet.layover
    return ready <= after.departure and first != second


@inline
def direct_km(fleet: Fleet, first: int, second: int) -> float:
    return fleet.legs[fleet.nodes[first].destination, fleet.nodes[second].origin].km


@inline
def leg_km(fleet: Fleet, first: int, second: int, charger: int) -> tuple[float, float]:
    """The runs to the charger and from it. With no charger, the whole gap is the second."""
    if charger == NONE:
        return 0.0, direct_km(fleet, first, second)
    place = fleet.chargers[charger].place
    return fleet.legs[fleet.nodes[first].destination, place].km, fleet.legs[place, fleet.nodes[second].origin].km


@inline
def has_time_to_charge(fleet: Fleet, first: int, second: int) -> bool:
    before, after = fleet.nodes[first], fleet.nodes[second]
    return after.departure - before.arrival > fleet.legs[before.destination, after.origin].via_seconds


@inline
def charging_window(fleet: Fleet, first: int, second: int, charger: int) -> tuple[int, int]:
    """When the bus can be at the charger. The window is empty if the detour does not fit."""
    before, after, place = fleet.nodes[first], fleet.nodes[second], fleet.chargers[charger].place
    earliest = before.arrival + fleet.legs[before.destination, place].seconds
    latest = after.departure - fleet.legs[place, after.origin].seconds
    return earliest, (latest if latest - earliest >= fleet.layover else earliest)


@inline
def booked_kwh(fleet: Fleet, booking: Booking) -> float:
    if booking.charger == NONE:
        return 0.0
    return (booking.end - booking.start) * fleet.chargers[booking.charger].kwh_per_second


@inline
def cross_gap(fleet: Fleet, first: int, second: int, booking: Booking, level: float) -> tuple[float, float, float]:
    """From a level after `first`: the level before `second`, which may be negative, missing energy, and km."""
    there, onward = leg_km(fleet, first, second, booking.charger)
    level -= there * fleet.kwh_per_km
    charged = min(fleet.usable_kwh, max(level, 0.0) + booked_kwh(fleet, booking))
    return charged - onward * fleet.kwh_per_km, max(-level, 0.0), there + onward


@inline
def join_cost(fleet: Fleet, first: int, second: int, booking: Booking) -> tuple[float, float]:
    """The energy missing at the joint of a head and a tail, and the gap's km."""
    level, missing, km = cross_gap(fleet, first, second, booking, fleet.nodes[first].level)
    return missing + max(fleet.nodes[second].need - level, 0.0), km


@inline
def seconds_to_reach(fleet: Fleet, first: int, second: int, charger: int, level: float, need: float) -> int:
    """Time on a plug that takes a bus from `level` after `first` to `need` before `second`, or to full."""
    there, onward = leg_km(fleet, first, second, charger)
    target = min(fleet.usable_kwh, need + onward * fleet.kwh_per_km)
    wanted = target - max(level - there * fleet.kwh_per_km, 0.0) - TOLERANCE_KWH / 100
    return max(math.ceil(wanted / fleet.chargers[charger].kwh_per_second), 0)


@inline
def free_session(fleet: Fleet, first: int, second: int, charger: int, level: float, need: float) -> Booking:
    """As much of `seconds_to_reach` as the charger has free in the gap."""
    earliest, latest = charging_window(fleet, first, second, charger)
    if latest <= earliest:
        return no_booking()
    return best_free_slot(
        fleet, charger, earliest, latest, seconds_to_reach(fleet, first, second, charger, level, need)
    )

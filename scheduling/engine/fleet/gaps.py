"""The time, distance and energy of the gap between two nodes, whether or not they are linked yet.

Missing energy is counted like time warp in vehicle routing (Vidal et al. 2013): a flat battery is topped
up by magic and the amount is added up. With each node's `level` and `need`, the missing energy of any
head of a block joined to any tail then takes constant time. Under a charging curve that figure is an
estimate, though it is zero exactly when the block is valid.
"""

from scheduling.engine.fleet.charge import level_after, seconds_between
from scheduling.engine.fleet.hours import while_open
from scheduling.engine.fleet.plugs import Booking, best_free_slot, no_booking
from scheduling.engine.fleet.state import NONE, Fleet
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
def trip_kwh(fleet: Fleet, node: int) -> float:
    return fleet.trip_kwh[fleet.bus, node]


@inline
def _run_kwh(fleet: Fleet, origin: int, destination: int) -> float:
    leg = fleet.legs[origin, destination]
    return leg.km * fleet.kwh_per_km + leg.seconds * fleet.kwh_per_second


@inline
def direct_kwh(fleet: Fleet, first: int, second: int) -> float:
    return _run_kwh(fleet, fleet.nodes[first].destination, fleet.nodes[second].origin)


@inline
def leg_kwh(fleet: Fleet, first: int, second: int, charger: int) -> tuple[float, float]:
    """As `leg_km`."""
    if charger == NONE:
        return 0.0, direct_kwh(fleet, first, second)
    place = fleet.chargers[charger].place
    return _run_kwh(fleet, fleet.nodes[first].destination, place), _run_kwh(fleet, place, fleet.nodes[second].origin)


@inline
def has_time_to_charge(fleet: Fleet, first: int, second: int) -> bool:
    before, after = fleet.nodes[first], fleet.nodes[second]
    return after.departure - before.arrival > fleet.legs[before.destination, after.origin].via_seconds


@inline
def charging_window(fleet: Fleet, first: int, second: int, charger: int) -> tuple[int, int]:
    """When the bus can hold a plug of the charger. The window is empty if the detour does not fit."""
    before, after, site = fleet.nodes[first], fleet.nodes[second], fleet.chargers[charger]
    earliest = before.arrival + fleet.legs[before.destination, site.place].seconds
    latest = after.departure - fleet.legs[site.place, after.origin].seconds
    if latest - earliest < fleet.layover:
        return earliest, earliest
    if site.periods:
        earliest, latest = while_open(site, earliest, latest)
    latest += site.changeover  # which goes on when the bus has left
    return earliest, (latest if latest - earliest >= site.shortest else earliest)


@inline
def booked_kwh(fleet: Fleet, booking: Booking) -> float:
    """What the plug could give in that time, as the measure of how much of it is taken."""
    if booking.charger == NONE:
        return 0.0
    return (booking.end - booking.start) * fleet.chargers[booking.charger].kwh_per_second


@inline
def cross_gap(fleet: Fleet, first: int, second: int, booking: Booking, level: float) -> tuple[float, float, float]:
    """From a level after `first`: the level before `second`, which may be negative, missing energy, and km."""
    if booking.charger == NONE:
        return level - direct_kwh(fleet, first, second), 0.0, direct_km(fleet, first, second)
    there, onward = leg_kwh(fleet, first, second, booking.charger)
    charged = level_after(fleet, booking.charger, booking.end - booking.start, max(level - there, 0.0))
    there_km, onward_km = leg_km(fleet, first, second, booking.charger)
    return charged - onward, max(there - level, 0.0), there_km + onward_km


@inline
def join_cost(fleet: Fleet, first: int, second: int, booking: Booking) -> tuple[float, float]:
    """The energy missing at the joint of a head and a tail, and the gap's km."""
    level, missing, km = cross_gap(fleet, first, second, booking, fleet.nodes[first].level)
    return missing + max(fleet.nodes[second].need - level, 0.0), km


@inline
def seconds_to_reach(fleet: Fleet, first: int, second: int, charger: int, level: float, need: float) -> int:
    """Time on a plug that takes a bus from `level` after `first` to `need` before `second`, or to full."""
    there, onward = leg_kwh(fleet, first, second, charger)
    return seconds_between(fleet, charger, max(level - there, 0.0), min(fleet.usable_kwh, need + onward))


@inline
def free_session(fleet: Fleet, first: int, second: int, charger: int, level: float, need: float) -> Booking:
    """As much of `seconds_to_reach` as the charger has free in the gap."""
    earliest, latest = charging_window(fleet, first, second, charger)
    if latest <= earliest:
        return no_booking()
    seconds = seconds_to_reach(fleet, first, second, charger, level, need)
    return best_free_slot(fleet, charger, earliest, latest, seconds, not is_trip(fleet, first))

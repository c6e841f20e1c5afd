"""The time, distance and energy of the gap between two nodes, whether or not they are linked yet.

Missing energy is counted like time warp in vehicle routing (Vidal et al. 2013): a flat battery is topped
up for free and the amount is added up. With each node's `level` and `need`, the missing energy of any
head of a block joined to any tail then takes constant time. Under a charging curve that figure is an
estimate, though it is zero exactly when the block is valid.
"""

from scheduling.engine.solution.charge import level_after, seconds_between
from scheduling.engine.solution.hours import while_open
from scheduling.engine.solution.plugs import Booking, best_free_slot, no_booking
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.jit import inline


@inline
def is_trip(solution: Solution, node: int) -> bool:
    return node < solution.trips


@inline
def can_follow(solution: Solution, first: int, second: int) -> bool:
    """Whether a bus has time to go straight from the first node to the second."""
    before, after = solution.nodes[first], solution.nodes[second]
    ready = before.ready + solution.legs[before.destination, after.origin].seconds
    return ready <= after.departure and first != second


@inline
def direct_km(solution: Solution, first: int, second: int) -> float:
    return solution.legs[solution.nodes[first].destination, solution.nodes[second].origin].km


@inline
def leg_km(solution: Solution, first: int, second: int, charger: int) -> tuple[float, float]:
    """Returns the km to the charger and from it. With no charger, the whole gap is the second."""
    if charger == NONE:
        return 0.0, direct_km(solution, first, second)
    place = solution.chargers[charger].place
    return solution.legs[solution.nodes[first].destination, place].km, solution.legs[
        place, solution.nodes[second].origin
    ].km


@inline
def trip_kwh(solution: Solution, node: int) -> float:
    return solution.trip_kwh[solution.bus, node]


@inline
def _run_kwh(solution: Solution, origin: int, destination: int) -> float:
    leg = solution.legs[origin, destination]
    return leg.km * solution.kwh_per_km + leg.seconds * solution.kwh_per_second


@inline
def direct_kwh(solution: Solution, first: int, second: int) -> float:
    return _run_kwh(solution, solution.nodes[first].destination, solution.nodes[second].origin)


@inline
def leg_kwh(solution: Solution, first: int, second: int, charger: int) -> tuple[float, float]:
    """Returns the kWh of the two runs of `leg_km`."""
    if charger == NONE:
        return 0.0, direct_kwh(solution, first, second)
    place = solution.chargers[charger].place
    return _run_kwh(solution, solution.nodes[first].destination, place), _run_kwh(
        solution, place, solution.nodes[second].origin
    )


@inline
def has_time_to_charge(solution: Solution, first: int, second: int) -> bool:
    before, after = solution.nodes[first], solution.nodes[second]
    return after.departure - before.arrival > solution.legs[before.destination, after.origin].via_seconds


@inline
def charging_window(solution: Solution, first: int, second: int, charger: int) -> tuple[int, int]:
    """Returns from when until when the bus can hold a plug. The window is empty if the detour does not fit."""
    before, after, site = solution.nodes[first], solution.nodes[second], solution.chargers[charger]
    earliest = before.arrival + solution.legs[before.destination, site.place].seconds
    latest = after.departure - solution.legs[site.place, after.origin].seconds
    if latest - earliest < before.ready - before.arrival:
        return earliest, earliest
    if site.periods:
        earliest, latest = while_open(site, earliest, latest)
    latest += site.changeover  # which goes on when the bus has left
    return earliest, (latest if latest - earliest >= site.shortest else earliest)


@inline
def booked_kwh(solution: Solution, booking: Booking) -> float:
    """Returns what the plug could give in the booking's time, as the measure of how much of it is taken."""
    if booking.charger == NONE:
        return 0.0
    return (booking.end - booking.start) * solution.chargers[booking.charger].kwh_per_second


@inline
def cross_gap(
    solution: Solution, first: int, second: int, booking: Booking, level: float
) -> tuple[float, float, float]:
    """Returns the level before `second`, which may be negative, the energy missing on the way, and the km."""
    if booking.charger == NONE:
        return level - direct_kwh(solution, first, second), 0.0, direct_km(solution, first, second)
    there, onward = leg_kwh(solution, first, second, booking.charger)
    charged = level_after(solution, booking.charger, booking.end - booking.start, max(level - there, 0.0))
    there_km, onward_km = leg_km(solution, first, second, booking.charger)
    return charged - onward, max(there - level, 0.0), there_km + onward_km


@inline
def join_cost(solution: Solution, first: int, second: int, booking: Booking) -> tuple[float, float]:
    """Returns the energy missing where a head and a tail are joined, and the gap's km."""
    level, missing, km = cross_gap(solution, first, second, booking, solution.nodes[first].level)
    return missing + max(solution.nodes[second].need - level, 0.0), km


@inline
def seconds_to_reach(solution: Solution, first: int, second: int, charger: int, level: float, need: float) -> int:
    """Returns the plug time that takes a bus from `level` after `first` to `need` before `second`, or to full."""
    there, onward = leg_kwh(solution, first, second, charger)
    return seconds_between(solution, charger, max(level - there, 0.0), min(solution.usable_kwh, need + onward))


@inline
def free_session(solution: Solution, first: int, second: int, charger: int, level: float, need: float) -> Booking:
    """Returns a booking for as much of `seconds_to_reach` as the charger has free in the gap."""
    earliest, latest = charging_window(solution, first, second, charger)
    if latest <= earliest:
        return no_booking()
    seconds = seconds_to_reach(solution, first, second, charger, level, need)
    return best_free_slot(solution, charger, earliest, latest, seconds, not is_trip(solution, first))

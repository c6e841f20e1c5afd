"""Why no tour can visit a sight."""

import numpy as np

from routing.tours.problem import TourProblem
from routing.tours.result import UnreachableSight
from routing.tours.search.network import Network
from routing.tours.search.reach import Reach
from turnus.base.arrays import Ints
from turnus.base.clock import format_clock


def explain(problem: TourProblem, network: Network, sights: Ints) -> tuple[UnreachableSight, ...]:
    """Returns why each sight is unreachable: the range if it is so even without time limits, and else the hours."""
    always_open = network.places.copy()
    always_open["last_entry"], always_open["recharge"] = np.inf, 0
    without_hours = network._replace(places=always_open, day_end=np.inf)
    in_range = Reach(without_hours, problem.start, problem.end).witnesses(sights)
    places, reasons = problem.sights, []
    for index in sights.tolist():
        reason = _time_reason(problem, index) if index in in_range else _range_reason(problem, index)
        reasons.append(UnreachableSight(index, places[index].number, places[index].name, reason))
    return tuple(reasons)


def _range_reason(problem: TourProblem, index: int) -> str:
    km, range_km = problem.travel.km, problem.vehicle.range_km
    unit = "" if problem.places[index].lat is None else " km"
    chargers = [*problem.chargers]
    shortest = km[chargers, index].min() + km[index, chargers].min()
    if problem.legs * problem.days == 1:
        shortest = km[problem.start, index] + km[index, problem.end]
    if shortest > range_km:
        return f"is out of range: a leg by way of it is {shortest:,.1f}{unit}, and the range is {range_km:,.1f}{unit}"
    return f"is out of range: the chargers do not lead there and on to the end in {problem.legs * problem.days} legs"


def _time_reason(problem: TourProblem, index: int) -> str:
    sight, (first, last) = problem.sights[index], problem.hours

    def clock(seconds: float) -> str:
        return f"{seconds:g}" if sight.lat is None else format_clock(round(seconds), with_seconds=False)

    if sight.last_entry < sight.opens:
        return "takes longer to visit than it is open"
    if sight.opens + sight.visit_seconds > last:
        return f"cannot be visited by {clock(last)}, when the tour's day ends: it opens at {clock(sight.opens)}"
    soonest = first if problem.days > 1 else first + problem.travel.seconds[:, problem.start, index].min()
    if soonest > sight.last_entry:
        return f"cannot be reached by {clock(sight.last_entry)}, when the last visit must begin"
    return "cannot be reached, visited while it is open and left in time to end within the hours given"

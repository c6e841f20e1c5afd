"""From the order of a tour's stops to its times and battery levels."""

from collections.abc import Iterator

from roads.arrival import arrival_time
from roads.travel import DAY_SECONDS
from routing.tours.problem import Sight, TourProblem
from routing.tours.result import StopKind, TourStop


def timed_stops(problem: TourProblem, order: list[int]) -> tuple[TourStop, ...]:
    """Returns the stops with their times and battery levels, each left as early as possible.

    `order` has a charger before and after each leg that the problem allows.
    """
    vehicle, stops = problem.vehicle, []
    full = vehicle.battery_kwh * vehicle.max_soc
    clock, kwh, day, previous = float(problem.hours[0]), full, 1, order[0]
    for index, kind in _needed_stops(problem, order):
        place, km = problem.places[index], float(problem.travel.km[previous, index])
        arrival = start = clock = float(arrival_time(problem.travel, previous, index, clock))
        arrival_kwh = kwh = kwh - km * vehicle.kwh_per_km
        if isinstance(place, Sight):
            start = max(arrival, (day - 1) * DAY_SECONDS + place.opens)
            clock = start + place.visit_seconds
        elif kind in ("recharge", "night"):
            clock, kwh = arrival + (full - kwh) / place.power_kw * 3600, full
        if kind == "night":
            clock = max(clock, day * DAY_SECONDS + problem.hours[0])
        where = index, place.number, place.name, kind, place.lat, place.lon
        score = place.score if isinstance(place, Sight) else 0.0
        stops.append(TourStop(*where, day, arrival, start, clock, km, arrival_kwh, kwh, score))
        day, previous = day + (kind == "night"), index
    return tuple(stops)


def _needed_stops(problem: TourProblem, order: list[int]) -> list[tuple[int, StopKind]]:
    """Drops the legs that go nowhere, and the idle days at either end."""
    stops: list[tuple[int, StopKind]] = [(order[0], "start")]
    for index, kind in _kinds(problem, order):
        if index == stops[-1][0] and (kind == "recharge" or (kind == "night" and len(stops) == 1)):
            continue
        while stops[-1] == (index, "recharge") or (kind == "end" and stops[-1] == (index, "night")):
            stops.pop()
        stops.append((index, kind))
    return stops


def _kinds(problem: TourProblem, order: list[int]) -> Iterator[tuple[int, StopKind]]:
    legs = 0
    for index in order[1:-1]:
        if isinstance(problem.places[index], Sight):
            yield index, "sight"
        else:
            legs += 1
            yield index, "recharge" if legs % problem.legs else "night"
    yield order[-1], "end"

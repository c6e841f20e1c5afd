"""Checks a tour against its problem. It shares no code with the methods or the itinerary."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from roads.arrival import arrival_time
from roads.travel import DAY_SECONDS
from routing.tours.problem import Sight, TourProblem
from routing.tours.result import TourResult, TourStop

_SLACK = 1e-5


class InvalidTourError(RuntimeError):
    """A method is at fault, not the input."""


def violations(problem: TourProblem, result: TourResult) -> list[str]:
    stops = result.stops
    if len(stops) < 2 or (stops[0].place, stops[-1].place) != (problem.start, problem.end):
        return ["the tour does not run from the start to the end"]
    return [*_scoring(problem, result), *_timing(problem, stops), *_energy(problem, stops)]


def _scoring(problem: TourProblem, result: TourResult) -> Iterator[str]:
    sights = problem.sights
    visits = Counter(stop.place for stop in result.stops if stop.place in sights)
    yield from (f"{sights[place].name} is visited {count} times" for place, count in visits.items() if count > 1)
    yield from (f"{sight.name} is called unreachable" for sight in result.unreachable if sight.place in visits)
    score = problem.base_score + sum(sights[place].score for place in visits)
    if abs(score - result.score) > _SLACK * max(score, 1):
        yield f"the score is {score:g}, not {result.score:g}"


def _timing(problem: TourProblem, stops: tuple[TourStop, ...]) -> Iterator[str]:
    day, legs = 1, 0
    for before, stop in pairwise(stops):
        if before.kind == "night" and not isinstance(problem.places[before.place], Sight):
            day, legs = day + 1, 0
        place, midnight = problem.places[stop.place], (day - 1) * DAY_SECONDS
        if stop.day != day or day > problem.days:
            yield f"{place.name} is reached on day {day} of {problem.days}, and said to be on day {stop.day}"
        if before.departure < midnight + problem.hours[0] - _SLACK:
            yield f"{before.name} is left before the day begins"
        if stop.arrival < arrival_time(problem.travel, before.place, stop.place, before.departure) - _SLACK:
            yield f"{place.name} is reached sooner than can be driven"
        if stop.arrival > midnight + problem.hours[1] + _SLACK:
            yield f"{place.name} is reached after the day ends"
        if not stop.arrival <= stop.start <= stop.departure:
            yield f"the times at {place.name} are out of order"
        if isinstance(place, Sight):
            if not place.opens - _SLACK <= stop.start - midnight <= place.last_entry + _SLACK:
                yield f"{place.name} is visited outside its hours"
            if stop.departure < stop.start + place.visit_seconds - _SLACK:
                yield f"the visit to {place.name} is cut short"
        elif (legs := legs + 1) > problem.legs:
            yield f"day {day} has more than {problem.legs} legs"


def _energy(problem: TourProblem, stops: tuple[TourStop, ...]) -> Iterator[str]:
    vehicle = problem.vehicle
    floor, ceiling = vehicle.battery_kwh * vehicle.min_soc, vehicle.battery_kwh * vehicle.max_soc
    kwh = ceiling
    for before, stop in pairwise(stops):
        place, km = problem.places[stop.place], problem.travel.km[before.place, stop.place]
        kwh -= km * vehicle.kwh_per_km
        if kwh < floor - _SLACK:
            yield f"the battery runs out before {place.name}"
        if abs(km - stop.km) > _SLACK or abs(kwh - stop.arrival_kwh) > _SLACK:
            yield f"the distance to {place.name}, or the battery there, is misstated"
        power_kw = 0.0 if isinstance(place, Sight) else place.power_kw
        if stop.departure_kwh > min(kwh + power_kw * (stop.departure - stop.start) / 3600, ceiling) + _SLACK:
            yield f"the battery gains more at {place.name} than it can"
        kwh = stop.departure_kwh

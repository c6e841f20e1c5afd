"""The itinerary of a tour."""

from itertools import accumulate, pairwise

from roads.travel import DAY_SECONDS
from routing.exports.itinerary import Call, Itinerary, Journey, Omission, Place, position
from routing.tours.problem import Sight, TourProblem
from routing.tours.result import TourResult, TourStop


def tour_itinerary(problem: TourProblem, result: TourResult, vehicle_name: str = "") -> Itinerary:
    ends = [index for index, stop in enumerate(result.stops) if stop.kind != "sight"]
    journeys = []
    for number, (first, last) in enumerate(pairwise(ends), 1):
        day = result.stops[last].day
        calls = _calls(problem, result.stops[first : last + 1], (day - 1) * DAY_SECONDS)
        title = f"Leg {number}, day {day}" if result.days > 1 else f"Leg {number}"
        journeys.append(Journey(title, vehicle_name, calls, problem.vehicle.range_km, day=day))
    omissions = tuple(Omission(_place(problem, sight.place), sight.reason) for sight in result.unreachable)
    named = {stop.place for stop in result.stops} | {sight.place for sight in result.unreachable}
    passed_over = tuple(_place(problem, index) for index in problem.sights if index not in named)
    return Itinerary(result.problem, "score", tuple(journeys), omissions, passed_over)


def _calls(problem: TourProblem, stops: tuple[TourStop, ...], midnight: float) -> tuple[Call, ...]:
    """A charger between two legs is in both: a recharge counts to the leg before it, and a night to neither."""
    first, *rest = stops
    leaves = first.departure - midnight
    calls = [Call(_place(problem, first.place), leaves, leaves, leaves, 0.0, first.departure_kwh)]
    for stop, km in zip(rest, accumulate(stop.km for stop in rest), strict=True):
        times = (stop.arrival,) * 3 if stop.kind == "night" else (stop.arrival, stop.start, stop.departure)
        arrival, start, departure = (time - midnight for time in times)
        calls.append(Call(_place(problem, stop.place), arrival, start, departure, km, stop.arrival_kwh))
    return tuple(calls)


def _place(problem: TourProblem, index: int) -> Place:
    place = problem.places[index]
    at = position(place.lat, place.lon)
    if isinstance(place, Sight):
        return Place("sight", str(place.number), place.name, at, place.score)
    return Place("charger", "" if at else str(place.number), place.name, at)

"""Turns the rules on links into arrays by trip and by place, which is how methods and bounds read them."""

from typing import TYPE_CHECKING

import numpy as np

from turnus.base.arrays import Flags, Ints

if TYPE_CHECKING:
    from scheduling.engine.problem import Problem

NO_LIMIT = 2**40


def places_called(problem: "Problem", name: str) -> Flags:
    """Returns, for each place, whether it has this id, or if none has, this name. Platforms may share a name."""
    by_id = np.array([place.id == name for place in problem.places])
    return by_id if by_id.any() else np.array([place.name.casefold() == name.casefold() for place in problem.places])


def recovery_seconds(problem: "Problem") -> Ints:
    """Returns how long a bus stands after each trip: the trip's own time, else the rule's, else the layover."""
    trips, rule = problem.trips, problem.settings.recovery
    seconds = np.full(len(trips), problem.min_layover_seconds, dtype=np.int64)
    if rule is not None:

        def longer_of(minutes: float, share: float) -> Ints:
            exact = np.maximum(60 * minutes, share * trips.timetabled_seconds)
            return np.ceil(exact - 1e-9).astype(np.int64)

        seconds = np.maximum(seconds, longer_of(rule.minutes, rule.share))
        for exception in sorted(rule.exceptions, key=lambda each: (each.place is not None, each.route is not None)):
            applies = np.array([exception.route in (None, route) for route in trips.routes], dtype=bool)
            if exception.place is not None:
                applies &= places_called(problem, exception.place)[trips.destination]
            seconds = np.where(applies, longer_of(exception.minutes, exception.share), seconds)
    own = [(trip, value) for trip, value in enumerate(trips.recovery_seconds) if value is not None]
    seconds[[trip for trip, _ in own]] = [value for _, value in own]
    return seconds


def stand_limits(problem: "Problem") -> Ints:
    """Returns the longest stand at each place in seconds, or NO_LIMIT. A bus's own depot is exempt from it."""
    limits, rule = np.full(len(problem.places), NO_LIMIT), problem.settings.longest_stand
    if rule is not None:
        limits[:] = NO_LIMIT if rule.minutes is None else round(60 * rule.minutes)
        for name, minutes in rule.places.items():
            limits[places_called(problem, name)] = round(60 * minutes)
    return limits


def link_groups(problem: "Problem") -> Ints:
    """Returns a number for each trip. Two trips may share a block only if theirs are equal."""
    trips, rule = problem.trips, problem.settings.route_groups
    of_route = {route: number for number, group in enumerate(rule.groups if rule else (), 1) for route in group}
    numbers: dict[tuple[str, int], int] = {}
    keys = zip(trips.groups or ("",) * len(trips), (of_route.get(route, 0) for route in trips.routes), strict=True)
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.int64)


def fixed_successors(problem: "Problem") -> Ints:
    """Returns the index of each trip's `next`, or -1 if it has none among the problem's trips."""
    trips = problem.trips
    index = {trip_id: trip for trip, trip_id in enumerate(trips.ids)} if trips.next else {}
    return np.array([index.get(trip_id, -1) for trip_id in trips.next or ("",) * len(trips)], dtype=np.int64)

"""Checks of a problem's trips: copies, speeds and durations."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from scheduling.engine.problem import Problem, Trips
from scheduling.plausibility.distances import is_too_fast, is_too_short, positions
from turnus.base.clock import DAY, format_clock
from turnus.base.geo import great_circle_km
from turnus.base.plausible import FASTEST_KMH, SLOWEST_KMH, doubt_sentence

_EXAMPLES = 3
_SAME_WAY = 0.1  # the share by which two measures of one route's way may differ


def trip_warnings(problem: Problem) -> Iterator[str]:
    trips = problem.trips
    if copies := _copies(trips):
        examples = [
            f"{trips.ids[copy]!r} at {format_clock(trips.passenger_departure[copy])} repeats {trips.ids[first]!r}"
            for first, copy in copies[:_EXAMPLES]
        ]
        cause = "Some trips are listed twice, with the same ends and times of day"
        effect = "Both are scheduled, so the fleet may be too large unless two buses really run."
        yield doubt_sentence(cause, len(copies), "trip", examples, effect)
    seconds = trips.timetabled_seconds
    lat, lon = positions(problem)
    straight = great_circle_km(lat[trips.origin], lon[trips.origin], lat[trips.destination], lon[trips.destination])
    for cause, effect, is_odd in (
        (
            f"Some trips average over {FASTEST_KMH:g} km/h",
            "Either they use too much energy, or they free their bus too soon.",
            is_too_fast(trips.km, seconds),
        ),
        (
            f"Some trips average under {SLOWEST_KMH:g} km/h for an hour or more",
            "Either they hold their bus too long, or they use too little energy.",
            (seconds >= 3600) & (trips.km < seconds / 3600 * SLOWEST_KMH),
        ),
        (
            "Some trips are shorter than the straight line between their ends",
            "They use too little energy, so the fleet may be too small.",
            is_too_short(trips.km, straight),
        ),
    ):
        if len(found := np.flatnonzero(is_odd)):
            examples = [
                f"{trips.ids[trip]!r}, {trips.km[trip]:,.1f} km in {seconds[trip] / 60:,.0f} min"
                for trip in found[:_EXAMPLES]
            ]
            yield doubt_sentence(cause, len(found), "trip", examples, effect)


def _copies(trips: Trips) -> list[tuple[int, int]]:
    """Returns pairs of a trip and its copy. 24:30 is the same time of day as 00:30.

    Routes may share their ends and times, and even their name, so the lengths must agree too. Routes of different
    names may leave a depot together, so there the one must repeat most of the other.
    """
    columns = (trips.origin, trips.destination, trips.passenger_departure % DAY, trips.timetabled_seconds)
    originals: defaultdict[tuple[int, ...], list[int]] = defaultdict(list)
    km, copies = trips.km.tolist(), []

    def is_copy(trip: int, first: int) -> bool:
        tolerance = _SAME_WAY * km[first] if trips.routes[trip] == trips.routes[first] else 0
        return bool(abs(km[trip] - km[first]) <= tolerance)

    for trip, key in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        first = next((first for first in originals[key][-100:] if is_copy(trip, first)), None)
        if first is None:
            originals[key].append(trip)
        else:
            copies.append((first, trip))
    routes = [(trips.routes[first], trips.routes[copy]) for first, copy in copies]
    shared, sizes = Counter(map(frozenset, routes)), Counter(trips.routes)
    return [
        pair
        for pair, (one, other) in zip(copies, routes, strict=True)
        if one == other or shared[frozenset((one, other))] > max(min(sizes[one], sizes[other]) / 2, 1)
    ]

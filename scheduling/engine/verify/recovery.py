"""How long a bus has to stand after each trip."""

import math

from scheduling.engine.verify.lookup import Lookup


def recovery_times(lookup: Lookup) -> list[int]:
    """Returns the seconds for each trip: its own, else the recovery rule's, else the minimum layover."""
    own = lookup.problem.trips.recovery_seconds or (None,) * len(lookup.problem.trips)
    return [ruled if seconds is None else seconds for seconds, ruled in zip(own, _by_rule(lookup), strict=True)]


def _by_rule(lookup: Lookup) -> list[int]:
    problem, trips, rule = lookup.problem, lookup.problem.trips, lookup.problem.settings.recovery
    if rule is None:
        return [problem.min_layover_seconds] * len(trips)
    exceptions = {
        (exception.route, place): exception
        for exception in rule.exceptions
        for place in ([None] if exception.place is None else lookup.places_called(exception.place))
    }
    times = []
    for route, end, running in zip(trips.routes, trips.destination, trips.timetabled_seconds, strict=True):
        place = problem.places[end].id
        holds = exceptions.get((route, place)) or exceptions.get((None, place)) or exceptions.get((route, None)) or rule
        seconds = math.ceil(round(max(60 * holds.minutes, holds.share * int(running)), 9))
        times.append(max(seconds, problem.min_layover_seconds) if holds is rule else seconds)
    return times

"""The pairs of trips that might be merged, best first (thesis 4.3.1 and 4.3.2)."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict

import numpy as np

from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.problem import Problem

Pair = tuple[int, int]

DEAD_END_SHARE = 0.8
WORTH_CHARGING_SECONDS = 300  # a longer wait at a charger is left open


def candidate_pairs(problem: Problem, params: ReductionParams) -> list[Pair]:
    """The trips must be in order of departure."""
    trips = problem.trips
    origin, destination = trips.origin.tolist(), trips.destination.tolist()
    departure, arrival = trips.departure.tolist(), trips.arrival.tolist()
    outlying, sites = outlying_places(problem), [charger.place for charger in problem.chargers]
    to_charger = problem.deadhead_km[:, sites].min(axis=1) if sites else np.zeros(len(problem.places))
    timelines = defaultdict(list)
    for trip, place in enumerate(origin):
        timelines[place].append(trip)
    ranked = []
    for first, place in enumerate(destination):
        longest = min(params.max_time * 60, WORTH_CHARGING_SECONDS) if place in sites else params.max_time * 60
        timeline = timelines[place]
        low = bisect_left(timeline, problem.ready.item(first), key=departure.__getitem__)
        high = bisect_right(timeline, arrival[first] + longest, key=departure.__getitem__)
        for second in timeline[low:high]:
            looping = params.loops and place in (origin[first], destination[second])
            if second > first and (place in outlying or looping):
                far = to_charger.item(place) if params.criterion == "BCC2" else 0.0
                ranked.append((-far, departure[second] - arrival[first], first, second))
    return [(first, second) for *_, first, second in sorted(ranked)]


def outlying_places(problem: Problem) -> set[int]:
    """Places without a charger whose trips nearly all join them to one other place, or lead towards the centre.

    The thesis takes the dead ends of the graph of all stops. A problem holds only terminals, and in their graph
    a dead end has several neighbours as soon as two routes, or a route and its short workings, share it.
    """
    trips = problem.trips
    neighbours: dict[int, Counter[int]] = defaultdict(Counter)
    for one, other in zip(trips.origin.tolist(), trips.destination.tolist(), strict=True):
        if one != other:
            neighbours[one][other] += 1
            neighbours[other][one] += 1
    remoteness = problem.deadhead_km.sum(axis=1)
    return {
        place
        for place, others in neighbours.items()
        if max(others.values()) >= DEAD_END_SHARE * others.total()
        or remoteness[list(others.elements())].mean() < remoteness[place]
    } - {charger.place for charger in problem.chargers}

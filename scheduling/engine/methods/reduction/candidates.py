"""The pairs of trips that might be merged, best first (thesis 4.3.1 and 4.3.2)."""

from bisect import bisect_left, bisect_right
from collections import defaultdict

import numpy as np

from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.problem import Problem

Pair = tuple[int, int]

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
        shortest = problem.min_layover_seconds + problem.deadhead_seconds.item(place, place)
        timeline = timelines[place]
        low = bisect_left(timeline, arrival[first] + shortest, key=departure.__getitem__)
        high = bisect_right(timeline, arrival[first] + longest, key=departure.__getitem__)
        for second in timeline[low:high]:
            looping = params.loops and place in (origin[first], destination[second])
            if second > first and (place in outlying or looping):
                remoteness = to_charger.item(place) if params.criterion == "BCC2" else 0.0
                ranked.append((-remoteness, departure[second] - arrival[first], first, second))
    return [(first, second) for *_, first, second in sorted(ranked)]


def outlying_places(problem: Problem) -> set[int]:
    """Places without a charger from which trips lead to one other place only, or only towards the centre.

    The thesis takes the dead ends of the graph of all stops. A problem holds only terminals, and in their graph
    a dead end has several neighbours as soon as two routes share it.
    """
    trips = problem.trips
    neighbours = defaultdict(set)
    for one, other in zip(trips.origin.tolist(), trips.destination.tolist(), strict=True):
        if one != other:
            neighbours[one].add(other)
            neighbours[other].add(one)
    km_to_departures = problem.deadhead_km @ np.bincount(trips.origin, minlength=len(problem.places))
    return {
        place
        for place, others in neighbours.items()
        if len(others) == 1 or all(km_to_departures[other] < km_to_departures[place] for other in others)
    } - {charger.place for charger in problem.chargers}

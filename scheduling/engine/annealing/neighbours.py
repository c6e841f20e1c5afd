"""For each trip, the few trips that could best come after it or before it."""

import random
from typing import NamedTuple

import numpy as np

from scheduling.engine.solution.gaps import can_follow
from scheduling.engine.solution.insertion import gap_for
from scheduling.engine.solution.prices import pick
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.arrays import Ints
from turnus.base.jit import inline, kernel
from turnus.base.ranking import insert_ranked

COUNT = 24
KM_PER_IDLE_SECOND = 6.0 / 3600
RANDOM_SHARE = 0.2


class Neighbours(NamedTuple):
    after: Ints  # trips by candidates, best first, padded with NONE
    before: Ints


class _Timelines(NamedTuple):
    """The trips by the place and the time at which they could be joined. Looking back, times are negated."""

    trips: Ints
    times: Ints
    starts: Ints  # where each place's part begins
    nearest: Ints  # for each place, the others in order of distance


def find_neighbours(solution: Solution) -> Neighbours:
    trips, km = solution.nodes.view(np.ndarray)[: solution.trips], solution.legs["km"]
    lists = Neighbours(*np.full((2, solution.trips, COUNT), NONE))
    for places, times, distances, best in (
        (trips["origin"], trips["departure"], km, lists.after),
        (trips["destination"], -trips["arrival"], km.T, lists.before),
    ):
        order = np.lexsort((times, places))
        starts = np.searchsorted(places[order], np.arange(len(km) + 1))
        nearest = np.ascontiguousarray(distances.argsort(axis=1, kind="stable"))
        _fill(solution, _Timelines(order, times[order], starts, nearest), best is lists.after, best)
    return lists


@kernel
def _fill(solution: Solution, timelines: _Timelines, looks_ahead: bool, best: Ints) -> None:
    scores = np.empty(COUNT)
    for trip in range(solution.trips):
        node = solution.nodes[trip]
        here, moment = (node.destination, node.arrival) if looks_ahead else (node.origin, -node.departure)
        scores[:] = np.inf
        for place in timelines.nearest[here]:
            leg = solution.legs[here, place] if looks_ahead else solution.legs[place, here]
            if leg.km >= scores[COUNT - 1]:
                break
            end = timelines.starts[place + 1]
            for index in range(_first_from(timelines.times, timelines.starts[place], end, moment + leg.seconds), end):
                other, score = timelines.trips[index], leg.km + (timelines.times[index] - moment) * KM_PER_IDLE_SECOND
                if score >= scores[COUNT - 1]:
                    break
                first, second = (trip, other) if looks_ahead else (other, trip)
                if first < second and can_follow(solution, first, second):
                    insert_ranked(best[trip], scores, other, score)


@inline
def _first_from(times: Ints, low: int, high: int, moment: int) -> int:
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if times[middle] < moment else (low, middle)
    return low


@inline
def partner_gap(solution: Solution, neighbours: Neighbours, node: int) -> int:
    """Returns a node whose gap could trade ends with the gap after `node`, or NONE."""
    following, luck = solution.nodes[node].next, random.random()
    if luck < RANDOM_SHARE:
        trip = following if following < solution.trips else node + 1
        return gap_for(
            solution, solution.active_blocks[pick(solution.size[0])], trip - pick(2) * pick(solution.size[0])
        )
    rank = int(neighbours.after.shape[1] * random.random() ** 2)
    if following >= solution.trips or (node < solution.trips and luck < (1 + RANDOM_SHARE) / 2):
        successor = neighbours.after[node, rank] if node < solution.trips else NONE
        return NONE if successor == NONE else solution.nodes[successor].previous
    return neighbours.before[following, rank]

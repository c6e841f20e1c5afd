"""For each trip, the few trips that could best come after it or before it."""

import random
from typing import NamedTuple

import numpy as np

from scheduling.engine.solution.gaps import can_follow, direct_km
from scheduling.engine.solution.insertion import gap_for
from scheduling.engine.solution.prices import pick
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel

COUNT = 24
KM_PER_IDLE_SECOND = 6.0 / 3600
RANDOM_SHARE = 0.2


class Neighbours(NamedTuple):
    after: Ints  # trips by candidates, best first, padded with NONE
    before: Ints


@kernel
def find_neighbours(solution: Solution) -> Neighbours:
    after, before = np.full((solution.trips, COUNT), NONE), np.full((solution.trips, COUNT), NONE)
    scores = np.empty(COUNT)
    longest = 0
    for trip in range(solution.trips):
        longest = max(longest, solution.nodes[trip].arrival - solution.nodes[trip].departure)
    for trip in range(solution.trips):
        scores[:] = np.inf
        for other in range(trip + 1, solution.trips):
            idle = solution.nodes[other].departure - solution.nodes[trip].arrival
            if idle * KM_PER_IDLE_SECOND >= scores[-1]:
                break
            _consider(solution, trip, other, other, after[trip], scores)
        scores[:] = np.inf
        for other in range(trip - 1, -1, -1):
            least_idle = solution.nodes[trip].departure - solution.nodes[other].departure - longest
            if least_idle * KM_PER_IDLE_SECOND >= scores[-1]:
                break
            _consider(solution, other, trip, other, before[trip], scores)
    return Neighbours(after, before)


@inline
def _consider(solution: Solution, first: int, second: int, candidate: int, best: Ints, scores: Floats) -> None:
    idle = solution.nodes[second].departure - solution.nodes[first].arrival
    score = direct_km(solution, first, second) + idle * KM_PER_IDLE_SECOND
    if score < scores[-1] and can_follow(solution, first, second):
        rank = COUNT - 1
        while rank > 0 and scores[rank - 1] > score:
            best[rank], scores[rank] = best[rank - 1], scores[rank - 1]
            rank -= 1
        best[rank], scores[rank] = candidate, score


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

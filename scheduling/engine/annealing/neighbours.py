"""For each trip, the few trips that could best come after it or before it."""

import random
from typing import NamedTuple

import numpy as np

from scheduling.engine.annealing.prices import pick
from scheduling.engine.fleet.gaps import can_follow, direct_km
from scheduling.engine.fleet.insertion import gap_for
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.arrays import Floats, Ints
from turnus.jit import inline, kernel

COUNT = 24
KM_PER_IDLE_SECOND = 6.0 / 3600
RANDOM_SHARE = 0.2


class Neighbours(NamedTuple):
    after: Ints  # trips by COUNT, best first, padded with NONE
    before: Ints


@kernel
def find_neighbours(fleet: Fleet) -> Neighbours:
    after, before = np.full((fleet.trips, COUNT), NONE), np.full((fleet.trips, COUNT), NONE)
    scores = np.empty(COUNT)
    longest = 0
    for trip in range(fleet.trips):
        longest = max(longest, fleet.nodes[trip].arrival - fleet.nodes[trip].departure)
    for trip in range(fleet.trips):
        scores[:] = np.inf
        for other in range(trip + 1, fleet.trips):
            idle = fleet.nodes[other].departure - fleet.nodes[trip].arrival
            if idle * KM_PER_IDLE_SECOND >= scores[-1]:
                break
            _consider(fleet, trip, other, other, after[trip], scores)
        scores[:] = np.inf
        for other in range(trip - 1, -1, -1):
            least_idle = fleet.nodes[trip].departure - fleet.nodes[other].departure - longest
            if least_idle * KM_PER_IDLE_SECOND >= scores[-1]:
                break
            _consider(fleet, other, trip, other, before[trip], scores)
    return Neighbours(after, before)


@inline
def _consider(fleet: Fleet, first: int, second: int, candidate: int, best: Ints, scores: Floats) -> None:
    idle = fleet.nodes[second].departure - fleet.nodes[first].arrival
    score = direct_km(fleet, first, second) + idle * KM_PER_IDLE_SECOND
    if score < scores[-1] and can_follow(fleet, first, second):
        rank = COUNT - 1
        while rank > 0 and scores[rank - 1] > score:
            best[rank], scores[rank] = best[rank - 1], scores[rank - 1]
            rank -= 1
        best[rank], scores[rank] = candidate, score


@inline
def partner_gap(fleet: Fleet, neighbours: Neighbours, node: int) -> int:
    """A node whose gap could trade ends with the gap after `node`, or NONE."""
    following, luck = fleet.nodes[node].next, random.random()
    if luck < RANDOM_SHARE:
        trip = following if following < fleet.trips else node + 1
        return gap_for(fleet, fleet.roster[pick(fleet.size[0])], trip - pick(2) * pick(fleet.size[0]))
    rank = int(COUNT * random.random() ** 2)
    if following >= fleet.trips or (node < fleet.trips and luck < (1 + RANDOM_SHARE) / 2):
        successor = neighbours.after[node, rank] if node < fleet.trips else NONE
        return NONE if successor == NONE else fleet.nodes[successor].previous
    return neighbours.before[following, rank]

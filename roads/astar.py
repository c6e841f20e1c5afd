"""Time-dependent A*. Leaving later never arrives earlier, so a node's first arrival is the only one that matters."""

import heapq
import math

import numpy as np

from roads.arrival import arrival_time
from roads.travel import Travel
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel


@kernel
def earliest_arrival(
    first_edge: Ints,
    head: Ints,
    edges: Travel,
    positions: Floats,
    least_seconds_per_km: float,
    start: int,
    goal: int,
    departure: float,
) -> tuple[float, Ints]:
    """Returns the arrival at the goal, and the edge by which each node was reached (-1 if none, as at the start)."""
    arrival = np.full(len(positions), np.inf)
    reached_by = np.full(len(positions), -1)
    arrival[start] = departure
    waiting = [(departure, departure, start)]
    while waiting:
        _, moment, node = heapq.heappop(waiting)
        if node == goal:
            break
        if moment > arrival[node]:
            continue
        for edge in range(first_edge[node], first_edge[node + 1]):
            onward, then = head[edge], arrival_time(edges, 0, edge, moment)
            if then < arrival[onward]:
                arrival[onward], reached_by[onward] = then, edge
                at_best = then + _chord_km(positions, onward, goal) * least_seconds_per_km
                heapq.heappush(waiting, (at_best, then, onward))
    return arrival[goal], reached_by


@inline
def _chord_km(positions: Floats, one: int, other: int) -> float:
    square = 0.0
    for axis in range(3):
        square += (positions[one, axis] - positions[other, axis]) ** 2
    return math.sqrt(square)

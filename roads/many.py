"""One-to-many searches, on a graph that keeps only the junctions and the nodes asked for."""

import heapq

import numpy as np

from roads.graph import RoadGraph
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.jit import kernel, step


def quickest_between(graph: RoadGraph, nodes: Ints) -> tuple[Floats, Floats]:
    """Returns the km and the seconds without traffic of the quickest path between each two nodes. Row = origin."""
    links = graph.undirected_edges
    kept = np.bincount(np.concatenate((graph.tail[links], graph.head[links]))) != 2
    kept[nodes] = True
    number = np.cumsum(kept) - 1
    leaving = np.flatnonzero(kept[graph.tail])
    head, km, seconds = _shortcuts(
        graph.first_edge, graph.head, graph.tail, graph.km, graph.free_seconds, kept, leaving
    )
    first_edge = np.searchsorted(number[graph.tail[leaving]], np.arange(kept.sum() + 1))
    head = number[head]
    wanted, position = np.unique(number[nodes], return_inverse=True)
    is_wanted = np.isin(np.arange(kept.sum()), wanted)
    found = np.empty((2, len(wanted), len(wanted)))
    for row, start in enumerate(wanted):
        km_to, seconds_to = _dijkstra(first_edge, head, km, seconds, start, is_wanted, len(wanted))
        found[:, row] = km_to[wanted], seconds_to[wanted]
    between = np.ix_(position, position)
    return found[0][between], found[1][between]


@kernel
def _shortcuts(
    first_edge: Ints, head: Ints, tail: Ints, km: Floats, seconds: Floats, kept: Flags, leaving: Ints
) -> tuple[Ints, Floats, Floats]:
    """Returns the next kept node along each leaving edge, with the km and seconds to it.

    The seconds are infinite where a one-way street in the other direction blocks the way.
    """
    ends, total_km, total_seconds = np.zeros_like(leaving), np.zeros(len(leaving)), np.zeros(len(leaving))
    for shortcut in range(len(leaving)):
        edge = leaving[shortcut]
        while edge >= 0:
            total_km[shortcut] += km[edge]
            total_seconds[shortcut] += seconds[edge]
            if kept[head[edge]]:
                break
            edge = _onward(first_edge, head, head[edge], tail[edge])
        if edge >= 0:
            ends[shortcut] = head[edge]
        else:
            ends[shortcut], total_seconds[shortcut] = tail[leaving[shortcut]], np.inf
    return ends, total_km, total_seconds


@step
def _onward(first_edge: Ints, head: Ints, node: int, previous: int) -> int:
    for edge in range(first_edge[node], first_edge[node + 1]):
        if head[edge] != previous:
            return edge
    return -1


@kernel
def _dijkstra(
    first_edge: Ints, head: Ints, km: Floats, seconds: Floats, start: int, is_wanted: Flags, wanted: int
) -> tuple[Floats, Floats]:
    km_to, seconds_to = np.zeros(len(is_wanted)), np.full(len(is_wanted), np.inf)
    seconds_to[start] = 0.0
    waiting = [(0.0, start)]
    while waiting and wanted:
        so_far, node = heapq.heappop(waiting)
        if so_far > seconds_to[node]:
            continue
        if is_wanted[node]:
            wanted -= 1
        for edge in range(first_edge[node], first_edge[node + 1]):
            onward, then = head[edge], so_far + seconds[edge]
            if then < seconds_to[onward]:
                km_to[onward], seconds_to[onward] = km_to[node] + km[edge], then
                heapq.heappush(waiting, (then, onward))
    return km_to, seconds_to

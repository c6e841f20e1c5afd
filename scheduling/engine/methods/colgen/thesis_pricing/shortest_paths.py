"""Yen's k shortest paths, for an acyclic graph whose arcs may cost less than nothing.

Without cycles a spur path cannot run into its root, so one pass that finds every node's distance to the sink replaces
all of Yen's shortest-path searches. SciPy's `yen` repeats them, and cannot stop at the first path that will do.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

from turnus.base.arrays import Floats, Ints

Path = tuple[int, ...]


def shortest_paths(
    successors: Sequence[Ints], costs: Callable[[int], Floats], stopped: Callable[[], bool] = lambda: False
) -> Iterator[tuple[float, Path]]:
    """Every path from the first node to the last, with its cost, cheapest first.

    Arcs lead to higher numbers. `costs(node)` prices those to `successors[node]`, and infinity closes one.
    """
    sink = len(successors) - 1
    to_sink = np.zeros(sink + 1)
    for node in reversed(range(sink)):
        if stopped():
            return
        to_sink[node] = (costs(node) + to_sink[successors[node]]).min(initial=np.inf)
    if to_sink[0] == np.inf:
        return

    @cache
    def choices(node: int) -> list[tuple[float, int]]:
        """The ways on from a node, best first: how much each costs above the best, and where it leads."""
        extra = costs(node) + to_sink[successors[node]] - to_sink[node]
        order = np.argsort(extra, kind="stable")[: np.isfinite(extra).sum()]
        return list(zip(extra[order].tolist(), successors[node][order].tolist(), strict=True))

    # A candidate follows its root, takes the choice of the given rank there, and the best choice ever after.
    candidates: list[tuple[float, Path, int]] = [(to_sink.item(0), (0,), 0)]
    while candidates and not stopped():
        cost, root, rank = heapq.heappop(candidates)
        path = root
        while path[-1] != sink:
            ways = choices(path[-1])
            if rank + 1 < len(ways):
                heapq.heappush(candidates, (cost + ways[rank + 1][0] - ways[rank][0], path, rank + 1))
            path, rank = (*path, ways[rank][1]), 0
        yield cost, path

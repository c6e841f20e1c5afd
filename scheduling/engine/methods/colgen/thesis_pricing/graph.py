"""The event model's arcs as an acyclic graph, whose shortest paths are the blocks of least reduced cost."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scheduling.engine.methods.colgen.pricing import TOLERANCE, Prices, Pricing
from scheduling.engine.methods.colgen.thesis_pricing.shortest_paths import Path, shortest_paths
from scheduling.engine.methods.events import DEPOT, all_arcs, events_of
from turnus.base.arrays import Floats


class Graph:
    """Its vertices are the model's nodes in order of time, between the morning and the evening depot."""

    def __init__(self, pricing: Pricing, depot: int) -> None:
        self._stopped = pricing.stopped
        self._nodes = np.argsort(np.append(pricing.problem.trips.departure, pricing.events.start), kind="stable")
        vertex = np.append(np.argsort(self._nodes) + 1, 0)  # DEPOT indexes the last
        sink = len(vertex)
        arcs = all_arcs(pricing.problem, pricing.events, depot)
        tail, head = vertex[arcs.tail], np.where(arcs.head == DEPOT, sink, vertex[arcs.head])
        order = np.argsort(tail, kind="stable")
        cuts = np.searchsorted(tail[order], np.arange(1, sink + 1))
        self._successors = np.split(head[order], cuts)
        self._km = np.split(arcs.km[order], cuts)

    @classmethod
    def of_trips(cls, pricing: Pricing, depot: int) -> "Graph":
        """The thesis's reduced graph, without the charging events."""
        problem = replace(pricing.problem, chargers=())
        return cls(replace(pricing, problem=problem, events=events_of(problem)), depot)

    def improving_paths(self, prices: Prices) -> Iterator[tuple[float, Path]]:
        """The paths through open nodes with a negative reduced cost, lowest first, whatever energy they need."""
        entering = np.concatenate([[0.0], np.where(prices.open, -prices.duals, np.inf)[self._nodes], [1.0]])

        def costs(vertex: int) -> Floats:
            return entering[self._successors[vertex]] + prices.km_cost * self._km[vertex]

        for cost, path in shortest_paths(self._successors, costs, self._stopped):
            if cost >= -TOLERANCE:
                return
            yield cost, tuple(self._nodes.item(vertex - 1) for vertex in path[1:-1])

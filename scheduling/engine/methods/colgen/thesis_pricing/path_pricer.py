"""Pricing by shortest paths: algorithms 1 to 5 of the thesis, up to where they turn to the single-bus model."""

import heapq
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Priced, Prices, Pricing
from scheduling.engine.methods.colgen.thesis_pricing.energy import Attempt, Bus
from scheduling.engine.methods.colgen.thesis_pricing.graph import Graph
from scheduling.engine.methods.colgen.thesis_pricing.insertion import FREE, Insertion, release_spare_events
from scheduling.engine.methods.colgen.thesis_pricing.removal import Order, removals
from scheduling.engine.methods.colgen.thesis_pricing.shortest_paths import Path


class Strategy(NamedTuple):
    multi: bool = False  # go on to blocks that complement the first
    trips_only: bool = False  # leave the events out of the graph, and insert them afterwards
    removal: Order | None = None  # drop trips from the paths if none can be charged enough


class PathPricer:
    def __init__(self, pricing: Pricing, strategy: Strategy, k_max: int, d_max: int) -> None:
        self.pricing, self.strategy, self.k_max, self.d_max = pricing, strategy, k_max, d_max
        self._buses = [Bus(pricing, depot) for depot in range(len(pricing.problem.depots))]
        self._graphs: list[Graph] = []

    def __call__(self, prices: Prices) -> Priced:
        """Multi: each block takes its trips, and one plug in each of its events, away from those that follow."""
        build = Graph.of_trips if self.strategy.trips_only else Graph
        while len(self._graphs) < len(self._buses) and not self.pricing.stopped():
            self._graphs.append(build(self.pricing, len(self._graphs)))
        room = np.append(np.ones(len(self.pricing.problem.trips)), self.pricing.events.plugs) * prices.open
        columns = []
        while column := self._first_improving(prices._replace(open=room > 0)):
            columns.append(column)
            room[list(column.path)] -= 1
            if not self.strategy.multi:
                break
        # On the whole graph the first path that a battery can run is the best there is.
        return Priced(columns, exact=bool(columns) and not self.strategy.trips_only)

    def _first_improving(self, prices: Prices) -> Column | None:
        attempts = self._repaired(prices) if self.strategy.trips_only else self._checked(prices)
        for bus, legs, short in attempts:
            if self.pricing.stopped():
                break
            if short is None:
                column = self.pricing.column(bus.path(release_spare_events(bus, legs)), bus.depot)
                if prices.reduced_cost(column) < -TOLERANCE:
                    return column
        return None

    def _shortest(self, prices: Prices) -> Iterator[tuple[Bus, Path]]:
        """The `k_max` shortest paths from all the depots together."""

        def from_depot(depot: int) -> Iterator[tuple[float, int, Path]]:
            return ((cost, depot, path) for cost, path in self._graphs[depot].improving_paths(prices))

        merged = heapq.merge(*map(from_depot, range(len(self._graphs))))
        return ((self._buses[depot], path) for _, depot, path in islice(merged, self.k_max))

    def _checked(self, prices: Prices) -> Iterator[Attempt]:
        for bus, path in self._shortest(prices):
            legs = bus.legs(path)
            yield Attempt(bus, legs, bus.shortfall(legs))

    def _repaired(self, prices: Prices) -> Iterator[Attempt]:
        free = (prices.open & (prices.duals > -FREE))[len(self.pricing.problem.trips) :]
        insertions = [Insertion(bus, free) for bus in self._buses]
        shortened = []
        for bus, trips in self._shortest(prices):
            attempt = insertions[bus.depot](trips)
            yield attempt
            shortened.append(removals(insertions[bus.depot], attempt, self.d_max))
        if self.strategy.removal:
            yield from self.strategy.removal(shortened)

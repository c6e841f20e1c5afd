"""Finds the blocks of least reduced cost by label setting."""

import numpy as np

from scheduling.engine.methods.colgen.labelling.fronts import (
    LABEL,
    Fronts,
    pull_ins,
    set_costs,
    set_labels,
    unlike_paths,
)
from scheduling.engine.methods.colgen.labelling.network import NO_NODE, Network, network_of
from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Priced, Prices, Pricing
from turnus.base.arrays import Flags

MOST_LABELS = 8_000_000  # 200 MB
LABELS_BETWEEN_CHECKS = 1_000_000  # for a stop
STILL_OPEN = 0.9  # the part of a network's trips below which it is laid out afresh
SHARED_TRIPS = 0.5  # the part of a column's trips that better columns of the same round may serve too


class LabellingPricer:
    """Exact when called. `roughly` is many times quicker, and may miss the best column."""

    def __init__(self, pricing: Pricing) -> None:
        self.pricing = pricing
        self.labels = np.empty(1024, dtype=LABEL)
        self.open = np.zeros(pricing.nodes, dtype=np.bool_)
        self.networks: list[Network] = []

    def __call__(self, prices: Prices) -> Priced:
        return self._price(prices, 0.0)

    def roughly(self, prices: Prices, bands: int) -> Priced:
        """Tells only so many levels of the battery apart."""
        return self._price(prices, self.pricing.problem.bus.usable_kwh / bands)

    def _price(self, prices: Prices, grain_kwh: float) -> Priced:
        self._cover(prices.open)
        prices = prices._replace(duals=np.where(prices.open, prices.duals, -np.inf))
        columns: list[Column] = []
        exact = grain_kwh == 0
        for depot in range(len(self.pricing.problem.depots)):
            if self.pricing.stopped():
                return Priced(columns, False)
            if depot == len(self.networks):
                self.networks.append(network_of(self.pricing, self.open, depot))
            fronts = self._fronts(self.networks[depot], prices, grain_kwh)
            if fronts is None:
                exact = False
            else:
                columns += self._columns(depot, fronts)
        return Priced(columns, exact)

    def _cover(self, open_nodes: Flags) -> None:
        """Networks with a few nodes too many will do, as those can be priced out."""
        trips = slice(len(self.pricing.problem.trips))
        if (open_nodes & ~self.open).any() or open_nodes[trips].sum() < STILL_OPEN * self.open[trips].sum():
            self.open, self.networks = open_nodes.copy(), []

    def _fronts(self, network: Network, prices: Prices, grain_kwh: float) -> Fronts | None:
        """None if the time or the room for labels ran out."""
        stations, full = len(network.first_arc) - 1, float(self.pricing.problem.bus.usable_kwh)
        first_label = np.zeros(stations + 1, dtype=np.int64)
        fronts = Fronts(self.labels, first_label, np.empty(len(network.tail)), np.empty(stations), full, grain_kwh)
        set_costs(network, fronts, prices.duals, float(prices.km_cost), -TOLERANCE)
        self.labels[0], first_label[1] = (1.0, full, NO_NODE, 0), 1
        station = 1
        while (reached := set_labels(network, fronts, station, LABELS_BETWEEN_CHECKS)) < stations - 1:
            full_up = reached == station
            if self.pricing.stopped() or (full_up and len(self.labels) >= MOST_LABELS):
                return None
            if full_up:
                self.labels = np.concatenate([self.labels, np.empty_like(self.labels)])
                fronts = fronts._replace(labels=self.labels)
            station = reached
        return fronts

    def _columns(self, depot: int, fronts: Fronts) -> list[Column]:
        network = self.networks[depot]
        last_nodes = network.node[network.first_arc[-2] :]
        ends, costs = np.empty_like(last_nodes), np.empty(len(last_nodes))
        pull_ins(network, fronts, ends, costs)
        order = np.argsort(costs)[: np.count_nonzero(costs < -TOLERANCE)]
        paths = np.empty(2 * self.pricing.nodes + 2, dtype=np.int64)
        trips = len(self.pricing.problem.trips)
        written = unlike_paths(fronts.labels, ends[order], last_nodes[order], trips, SHARED_TRIPS, paths)
        breaks = np.flatnonzero(paths[:written] == NO_NODE).tolist()
        return [
            self.pricing.column(paths[start + 1 : end][::-1], depot)
            for start, end in zip([-1, *breaks], breaks, strict=False)
        ]

"""The stabilised master, which the labelling pricer works with."""

import copy
import math
from collections.abc import Sequence
from typing import Self

import numpy as np

from scheduling.engine.methods.colgen.descent import Matrix, Rows, descend
from scheduling.engine.methods.colgen.labelling.pricer import LabellingPricer
from scheduling.engine.methods.colgen.master import UNSERVED_COST, lagrangian_bound
from scheduling.engine.methods.colgen.pool import Pool
from scheduling.engine.methods.colgen.pricing import Column, Prices
from scheduling.engine.methods.colgen.remainder import Remainder
from turnus.base.arrays import Flags

TRIP_STIFFNESS = 0.02  # by how much a dual rises above its centre if its trip is not served at all
PLUG_STIFFNESS = 0.05  # the same for each hour of an event with a bus too many
LONGEST_EVENT_HOURS = 0.25  # longer ones count as this
PLUG_HOUR_COST = 0.01  # keeps blocks from holding a plug for longer than they need
SWEEPS = 8  # of the pool in each round
PULL = 0.012  # more makes the duals swing faster than pricing can follow
BANDS = 24  # of the battery, for rough pricing
BOUNDING_BANDS, LAST_RESORT_BANDS = 150, 4
ROUNDS_BETWEEN_BOUNDS = 50
STALE = 0.02  # the reduced cost at which an unused column is dropped
SETTLED = 0.003  # the gain of the best new column, and the mean shortfall of a trip, at which rounds may end


class ProximalMaster:
    def __init__(self, remainder: Remainder, km_cost: float, random: np.random.Generator) -> None:
        pricing = remainder.pricing
        self.remainder, self.random, self.km_cost = remainder, random, km_cost
        self.pricer = LabellingPricer(pricing)
        self.pool, self.weights = Pool(), np.zeros(0)
        self.is_trip = np.arange(pricing.nodes) < len(pricing.problem.trips)
        trips, events = pricing.problem.trips, pricing.events
        hours = np.minimum((events.end - events.start) / 3600, LONGEST_EVENT_HOURS)
        seconds = trips.arrival - trips.departure + 1
        duals = np.append(seconds / seconds.sum() * remainder.fewest_buses, -PLUG_HOUR_COST * hours)
        self.rows = Rows(
            wanted=remainder.wanted,
            stiffness=np.append(np.full(len(trips), TRIP_STIFFNESS), PLUG_STIFFNESS * hours),
            lowest=np.where(self.is_trip, 0.0, -np.inf),
            highest=np.where(self.is_trip, UNSERVED_COST, duals),
            centre=duals.copy(),
            duals=duals,
            used=np.zeros(pricing.nodes),
        )
        self.rounds, self.bands = 0, BANDS
        self.narrow(remainder)

    @property
    def prices(self) -> Prices:
        return Prices(self.rows.duals, self.remainder.open, self.km_cost)

    @property
    def buses(self) -> float:
        lacking = self.rows.wanted - self.rows.used
        return float(self.weights.sum() + UNSERVED_COST * np.where(self.is_trip, lacking, -lacking).clip(min=0).sum())

    def add(self, columns: Sequence[Column]) -> None:
        self.pool = self.pool.plus(columns)
        self.weights = np.append(self.weights, np.zeros(len(columns)))

    def improve(self) -> bool:
        prices = self.prices
        columns = self.pricer.roughly(prices, self.bands).columns
        gain = -min(map(prices.reduced_cost, columns), default=0.0)
        self.add(columns)
        self._descend()
        rows = self.rows
        lacking = (rows.wanted - rows.used)[self.is_trip & (rows.duals < rows.highest)]
        return bool(gain > SETTLED or lacking.clip(min=0).sum() > SETTLED * len(lacking))

    def narrow(self, remainder: Remainder) -> None:
        self.remainder = remainder
        highest = np.where(self.is_trip & ~remainder.open, 0.0, self.rows.highest)
        self.rows = self.rows._replace(wanted=remainder.wanted, highest=highest)
        serves, blocked = self.is_trip & remainder.open, ~self.is_trip & ~remainder.open
        self._keep((self.pool.sums(serves) > 0) & (self.pool.sums(blocked) == 0))
        self._descend()

    def branch(self, km_cost: float) -> Self:
        twin = copy.copy(self)
        twin.km_cost = km_cost
        twin.weights, twin.rows = self.weights.copy(), Rows(*(array.copy() for array in self.rows))
        return twin

    def bound(self, rounds: int) -> float:
        """Takes the costs of km and of plug time away first, as the bound is on buses alone."""
        twin, best = self.branch(km_cost=0.0), 0.0
        twin.rows.highest[~self.is_trip], twin.bands = 0.0, BOUNDING_BANDS
        for done in range(1, rounds + 1):
            if self.remainder.pricing.stopped():
                break
            twin.improve()
            if done % ROUNDS_BETWEEN_BOUNDS == 0 or done == rounds:
                best = max(best, lagrangian_bound(self.remainder, twin.prices, self.pricer(twin.prices)))
                if math.ceil(best) >= max(twin.weights.sum(), twin.rows.duals @ twin.rows.wanted):
                    break
        return best

    def last_resort(self) -> Sequence[Column]:
        """The blocks that serve the most trips."""
        duals = np.where(self.is_trip, UNSERVED_COST, self.rows.highest)
        return self.pricer.roughly(Prices(duals, self.remainder.open, self.km_cost), LAST_RESORT_BANDS).columns

    def _descend(self) -> None:
        pool, count = self.pool, len(self.weights)
        matrix = Matrix(pool.starts, pool.nodes, 1 + self.km_cost * pool.km, self.weights, np.zeros(count))
        descend(matrix, self.rows, self.random.permutation(count), SWEEPS, PULL)
        self.rounds += 1
        if self.rounds % 10 == 0:
            unused = np.sort(matrix.reduced_costs[self.weights == 0])[2 * len(self.remainder.trips) :]
            self._keep((self.weights > 0) | (matrix.reduced_costs < unused.min(initial=STALE)))

    def _keep(self, kept: Flags) -> None:
        self.pool, self.weights = self.pool.only(kept), self.weights[kept]

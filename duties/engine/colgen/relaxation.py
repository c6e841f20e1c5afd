"""A lower bound on the cost of covering all pieces, from the LP over all legal duties.

Any duals that were priced exactly give a Lagrangian bound for each number of duties. The LP is solved first with that
number free, and then for each whole number that might still be the cheapest.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.master import Master, caps_of
from duties.engine.colgen.pricing import Pricer
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats

FIRST_ROUNDS, ROUNDS_BETWEEN_BOUNDS = 40, 10  # of quick pricing
MOST_BOUNDS = 40  # for one number of duties
SETTLED = 2e-5  # of the cost
NOISE = 1e-9  # of the cost, from floating point


class Relaxation:
    def __init__(self, tables: Tables, start: Columns, stopped: Callable[[], bool], seed: int = 0) -> None:
        """`start` is a plan that covers the pieces."""
        self.tables, self.stopped, self.cost = tables, stopped, float(start.costs.sum())
        self.master, self.pricer = Master(tables, start, np.random.default_rng(seed)), Pricer(tables, stopped)
        self.counts = np.arange(1.0, len(tables.pieces) + 1)
        self.by_count = np.full(len(self.counts), -np.inf)  # the bound for plans with each of `counts` duties
        self.best_duals: tuple[float, Floats] | None = None  # those that give the greatest bound alone, after it

    def bounds(self) -> Iterator[float]:
        """Yields a bound after each round of exact pricing that runs to its end."""
        self.generate(FIRST_ROUNDS)
        yield from self._settle()
        duties, least = self.master.weights.sum(), self.cost
        for index in np.argsort(abs(self.counts - duties)).tolist():
            if -np.inf < self.by_count[index] < least - SETTLED * self.cost:
                self.master.duties = index + 1
                yield from self._settle(least)
            least = min(least, self.by_count[index])

    def generate(self, rounds: int) -> None:
        for _ in range(rounds):
            if not self.stopped():
                self.master.add(self.pricer.quickly(self.master.duals))
                self.master.descend()

    def _settle(self, enough: float = math.inf) -> Iterator[float]:
        master = self.master
        for _ in range(MOST_BOUNDS):
            self.generate(ROUNDS_BETWEEN_BOUNDS)
            duals = master.duals
            if (priced := self.pricer.exactly(duals)) is None:
                return
            by_count = self._lagrangian(duals, priced[1])
            self.by_count = np.maximum(self.by_count, by_count)
            if self.best_duals is None or by_count.min() > self.best_duals[0]:
                self.best_duals = by_count.min(), duals
            yield max(float(self.by_count.min()) - NOISE * self.cost, 0.0)
            bound = self.by_count[master.duties - 1] if master.duties else self.by_count.min()
            unsettled = abs(master.value - bound) + abs(master.value - master.weights @ master.columns.costs) / 10
            if bound >= min(enough, self.cost) or unsettled < SETTLED * self.cost:
                return
            master.add(priced[0])

    def _lagrangian(self, duals: Floats, least_by_first: Floats) -> Floats:
        """Returns the bound for each of `counts`. No two duties of a plan have the same first piece."""
        pieces = len(self.counts)
        caps = np.floor(caps_of(self.tables, self.counts))
        return (
            duals[:pieces].sum() + caps @ duals[pieces:-1] + self.counts * duals[-1] + np.sort(least_by_first).cumsum()
        )

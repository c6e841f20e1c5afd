"""A lower bound on the cost of covering all pieces, from the LP over all legal duties.

Any duals that were priced exactly give a Lagrangian bound for each number of duties. The LP is solved first with that
number free, and then for each whole number that might still be the cheapest.
"""

import math
from collections.abc import Iterator

import numpy as np

from duties.engine.colgen.master import Master
from duties.engine.colgen.pricing import Priced
from duties.engine.search.duty_cost import caps_of
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats

ROUNDS_BETWEEN_BOUNDS, LABELS = 10, 100  # of quick pricing, and for each piece in it
MOST_BOUNDS = 40  # for one number of duties
SETTLED = 2e-5  # of the cost
NOISE = 1e-9  # of the cost, from floating point
EFFORTS = 10**7, 6 * 10**7, 3 * 10**8, 10**9  # the room for labels in exact pricing, each once the last was too little


class Relaxation:
    def __init__(self, master: Master, cost: float) -> None:
        """`cost` is that of some plan, above which a bound is of no use."""
        self.master, self.cost, self.efforts = master, cost, list(EFFORTS)
        self.counts = np.arange(1.0, master.count + 1)
        self.by_count = np.full(master.count, -np.inf)  # the bound for plans with each of `counts` duties
        self.best: tuple[float, Floats] | None = None  # the greatest bound that one set of duals gave, and that set

    def bounds(self) -> Iterator[float]:
        """Yields a bound after each round of exact pricing that runs to its end."""
        master, least = self.master, self.cost
        yield from self._settle(math.inf)
        for index in np.argsort(abs(self.counts - master.weights.sum())).tolist():
            if self.by_count[index] < least - SETTLED * self.cost:
                master.duties = index + 1
                yield from self._settle(least)
            least = min(least, self.by_count[index])

    def _settle(self, enough: float) -> Iterator[float]:
        master = self.master
        for _ in range(MOST_BOUNDS):
            if not self.efforts:
                return
            master.generate(ROUNDS_BETWEEN_BOUNDS, LABELS)
            if (priced := master.pricer.exactly(master.duals, self.efforts[0])) is None:
                self.efforts.clear()
                return
            if priced.scale < 1:
                del self.efforts[0]
            self._record(priced)
            yield max(float(self.by_count.min()) - NOISE * self.cost, 0.0)
            bound = self.by_count[master.duties - 1] if master.duties else self.by_count.min()
            unsettled = abs(master.value - bound) + abs(master.value - master.weights @ master.columns.costs) / 10
            master.add(priced.columns)
            if bound >= min(enough, self.cost) or unsettled < SETTLED * self.cost:
                return

    def _record(self, priced: Priced) -> None:
        by_count = _lagrangian(self.master.tables, priced, self.counts)
        self.by_count = np.maximum(self.by_count, by_count)
        if self.best is None or by_count.min() > self.best[0]:
            self.best = by_count.min(), priced.duals


def _lagrangian(tables: Tables, priced: Priced, counts: Floats) -> Floats:
    """Returns the bound for each number of duties. No two duties of a plan have the same first piece."""
    pieces, duals, caps = len(counts), priced.duals, np.floor(caps_of(tables, counts))
    return duals[:pieces].sum() + caps @ duals[pieces:-1] + counts * duals[-1] + np.sort(priced.least).cumsum()

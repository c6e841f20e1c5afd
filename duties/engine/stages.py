"""What each core of a solve does. All of them anneal, and one also generates columns."""

import numpy as np

from duties.engine.colgen.generation import ColumnGeneration
from duties.engine.problem import Plan
from duties.engine.search.annealer import Annealer
from duties.engine.search.rounds import rounds
from duties.engine.search.shared import Incumbent, Search

BOUND_SHARE = 0.5  # of the time that is left, the most that column generation gets


def run_core(search: Search, core: int, start: Plan, random: np.random.Generator, *, generates_columns: bool) -> None:
    annealer = Annealer(search.tables, random)
    annealer.load(start)
    if start and not annealer.is_above_caps:
        search.offer(annealer.plan())
    prover = Prover(search, core, random)
    for _ in rounds(search, annealer, core):
        if generates_columns:
            prover.go_on()


class Prover:
    """Bounds the cost of the best plan's pieces, and proves a plan the cheapest where few duties could beat it."""

    def __init__(self, search: Search, core: int, random: np.random.Generator) -> None:
        self.search, self.core, self.random = search, core, random
        self.tried: Incumbent | None = None
        self.reserved_seconds = 0.0

    def go_on(self) -> None:
        search, best, tried = self.search, self.search.best, self.tried
        if best is None or not best.plan or (tried and tried.plan == best.plan):
            return
        self.tried, self.reserved_seconds = best, (1 - BOUND_SHARE) * search.remaining_seconds
        if tried is None or tried.pieces != best.pieces:
            self.generation = ColumnGeneration(
                search.tables, best.plan, self._stopped, int(self.random.integers(2**32))
            )
            for bound in self.generation.bounds():
                search.raise_bound(best.pieces, bound)
        if optimum := self.generation.optimum(best.plan):
            search.offer(optimum)
            search.raise_bound(best.pieces, search.cost_of(optimum))

    def _stopped(self) -> bool:
        self.search.wait_for(self.core)
        return self.search.stopped or self.search.remaining_seconds < self.reserved_seconds

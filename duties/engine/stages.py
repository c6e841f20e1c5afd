"""What each core of a solve does. It anneals, and between two rounds generates columns for as long as that gains."""

import numpy as np

from duties.engine.colgen.generation import ColumnGeneration, seconds_to_first_plan
from duties.engine.problem import Plan
from duties.engine.search.annealer import Annealer
from duties.engine.search.rounds import rounds
from duties.engine.search.shared import Incumbent, Search

BOUND_SHARE = 0.4  # of the time that is left, the most that the bound gets
UNCOVERED_SHARE = 0.7  # the same for all column generation, while annealing might still cover more pieces
IDLE_PARTS = 10  # for each duty: parts solved again without a gain, after which annealing goes on


def run_core(search: Search, core: int, start: Plan, random: np.random.Generator, *, bounds: bool) -> None:
    """Only the core that `bounds` the cost leaves annealing while a piece has no driver."""
    annealer = Annealer(search.tables, random)
    annealer.load(start)
    if start and not annealer.is_above_caps:
        search.offer(annealer.plan())
    stage = ColumnStage(search, core, random, bounds=bounds)
    for _ in rounds(search, annealer, core):
        while stage.has_work():
            stage.run()


class ColumnStage:
    """Column generation over the best plan's pieces, which starts again when those change."""

    def __init__(self, search: Search, core: int, random: np.random.Generator, *, bounds: bool) -> None:
        self.search, self.core, self.random, self.bounds = search, core, random, bounds
        self.generation: ColumnGeneration | None = None
        self.known: Incumbent | None = None  # the best plan of the generation's pieces
        self.reserved_seconds = 0.0

    def has_work(self) -> bool:
        best, known = self.search.best, self.known
        if self.search.stopped or best is None or not best.plan or best.is_at_bound:
            return False
        if best.uncovered and not self.bounds:
            return False
        if known and known.pieces == best.pieces:
            return known.plan != best.plan
        return seconds_to_first_plan(len(best.pieces)) < UNCOVERED_SHARE * self.search.remaining_seconds

    def run(self) -> None:
        search, best = self.search, self.search.best
        assert best is not None
        is_new = self.known is None or self.known.pieces != best.pieces
        self.known, reserved = best, (1 - UNCOVERED_SHARE) * search.remaining_seconds * (best.uncovered > 0)
        self.reserved_seconds = reserved
        if is_new or self.generation is None:
            self.generation = ColumnGeneration(search.tables, best.plan, self._stopped, self.random)
            search.offer(self.generation.first_plan())
            if self.bounds:
                self._bound(self.generation, best.pieces)
        self.reserved_seconds = reserved
        self._improve(self.generation, best.pieces)

    def _bound(self, generation: ColumnGeneration, pieces: frozenset[int]) -> None:
        remaining = self.search.remaining_seconds
        self.reserved_seconds = (1 - BOUND_SHARE) * remaining
        for bound in generation.bounds(BOUND_SHARE * remaining):
            self.search.raise_bound(pieces, bound)

    def _improve(self, generation: ColumnGeneration, pieces: frozenset[int]) -> None:
        """Solves parts of the plan again, and tries to prove each better plan the cheapest."""
        search, tried, idle = self.search, None, 0
        while idle < IDLE_PARTS * len(plan := self._best_plan()) and not self._stopped():
            if plan != tried:
                tried, idle = plan, 0
                if optimum := generation.optimum(plan):
                    search.offer(optimum)
                    search.raise_bound(pieces, search.cost_of(optimum))
                    return
            idle += 1
            if better := generation.improved(self._best_plan):
                search.offer(better)

    def _best_plan(self) -> Plan:
        best = self.search.best
        assert best is not None
        assert self.known is not None
        if best.pieces == self.known.pieces:
            self.known = best
        return self.known.plan

    def _stopped(self) -> bool:
        search = self.search
        search.wait_for(self.core)
        if search.stopped or search.remaining_seconds < self.reserved_seconds:
            return True
        best, known = search.best, self.known
        return best is not known and best is not None and known is not None and best.pieces != known.pieces

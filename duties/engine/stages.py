"""What each core of a solve does. It anneals, and between two rounds generates columns for as long as that gains."""

import math
import time

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.generation import ColumnGeneration, seconds_to_first_plan
from duties.engine.problem import Plan
from duties.engine.search.annealer import Annealer
from duties.engine.search.rounds import rounds
from duties.engine.search.shared import Incumbent, Search

ANNEALING_FIRST = 0.1  # of a dive's time, since a dive that is cut short gives nothing
DIVE_SHARES = 0.6, 0.25  # of the time that is left, the most that a dive may need: on the core that bounds, and others
LONGEST_DIVE = 0.75  # of the time that is left
BOUND_SHARE = 0.4  # of the time that is left, the most that the bound gets
DIVES_A_TURN, LEAST_TURN_SECONDS = 6, 0.2  # by which a turn is longer than all the time before it
IDLE_TRIES = 10  # for each duty: tries without a gain, after which annealing goes on


def run_core(search: Search, core: int, start: Plan, random: np.random.Generator, *, bounds: bool) -> None:
    """Only the core that `bounds` the cost leaves annealing while a piece has no driver."""
    annealer = Annealer(search.tables, random)
    annealer.load(start)
    if start and not annealer.is_above_caps:
        search.offer(annealer.plan())
    stage = ColumnStage(search, core, random, bounds=bounds)
    for _ in rounds(search, annealer, core):
        stage.go_on()


class ColumnStage:
    """Column generation over the best plan's pieces, which starts again when those change."""

    def __init__(self, search: Search, core: int, random: np.random.Generator, *, bounds: bool) -> None:
        self.search, self.core, self.random, self.bounds = search, core, random, bounds
        self.known: Incumbent | None = None  # the best plan of the generation's pieces
        self.settled: Plan = ()  # a plan on which it has given up
        self.began, self.until, self.is_too_slow = time.monotonic(), math.inf, False

    def go_on(self) -> None:
        while (best := self.search.best) and self._is_worth_it(best):
            if self.known is None:
                best = self._with_more_pieces(best)
            self.until = until = self._end_of_turn(best)
            if self.known is None or self.known.pieces != best.pieces:
                self._dive(best)
                if self.is_too_slow:
                    return
                self.until = until
            if self.bounds:
                self._bound(best.pieces)
            self.until = until
            self._improve(best.pieces)
            if not self._has_other_pieces():
                return

    def _dive(self, best: Incumbent) -> None:
        """On a slow or busy machine this gives up in time for annealing to make a good plan."""
        last_moment = time.monotonic() + LONGEST_DIVE * self.search.remaining_seconds
        self.known, self.until = best, min(self.until, last_moment)
        self.generation = ColumnGeneration(self.search.tables, best.plan, self._stopped, self.random)
        self.search.offer(self.generation.first_plan())
        self.is_too_slow = time.monotonic() > last_moment

    def _is_worth_it(self, best: Incumbent) -> bool:
        if self.search.stopped or self.is_too_slow or best.plan in ((), self.settled) or best.is_at_bound:
            return False
        if best.uncovered and not self.bounds:
            return False
        if self.known and self.known.pieces == best.pieces:
            return True
        needed = seconds_to_first_plan(len(best.pieces))
        has_time = needed < DIVE_SHARES[not self.bounds] * self.search.remaining_seconds
        return has_time and time.monotonic() - self.began >= ANNEALING_FIRST * needed

    def _end_of_turn(self, best: Incumbent) -> float:
        """While a piece has no driver it takes turns with annealing, which alone can cover more."""
        now = time.monotonic()
        turn = now - self.began + DIVES_A_TURN * seconds_to_first_plan(len(best.pieces)) + LEAST_TURN_SECONDS
        return now + turn if best.uncovered else math.inf

    def _with_more_pieces(self, best: Incumbent) -> Incumbent:
        """Dives with the pieces that only a cap can have left out, and returns the best plan after that."""
        tables = self.search.tables
        alone = Columns.of(tables, ((piece,) for piece in range(len(tables.pieces)) if piece not in best.pieces)).plan
        if alone:
            self.until = self._end_of_turn(best)
            self.search.offer(ColumnGeneration(tables, best.plan + alone, self._stopped, self.random).first_plan())
        return self.search.best or best

    def _bound(self, pieces: frozenset[int]) -> None:
        seconds = BOUND_SHARE * self.search.remaining_seconds
        self.until = min(self.until, time.monotonic() + seconds)
        for bound in self.generation.bounds(self.until - time.monotonic()):
            self.search.raise_bound(pieces, bound)

    def _improve(self, pieces: frozenset[int]) -> None:
        """Improves the plan, and tries to prove each better plan the cheapest."""
        search, tried, idle = self.search, None, 0
        while not self._stopped():
            if (plan := self._best_plan()) is not tried:
                tried, idle = plan, 0
                if optimum := self.generation.optimum(plan):
                    search.offer(optimum)
                    search.raise_bound(pieces, search.cost_of(optimum))
                    return
            if (idle := idle + 1) > IDLE_TRIES * len(plan):
                self.settled = plan
                return
            if better := self.generation.improved(self._best_plan):
                search.offer(better)

    def _best_plan(self) -> Plan:
        self._has_other_pieces()
        assert self.known is not None
        return self.known.plan

    def _has_other_pieces(self) -> bool:
        """Whether the best plan now covers other pieces. If not, it becomes the known one."""
        best, known = self.search.best, self.known
        if best and known and best is not known and best.pieces == known.pieces:
            self.known = best
        return known is not None and best is not self.known

    def _stopped(self) -> bool:
        self.search.wait_for(self.core)
        return self.search.stopped or time.monotonic() > self.until or self._has_other_pieces()

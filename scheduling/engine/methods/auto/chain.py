"""One thread's annealing chain, run against the clock."""

import math
import time
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import dataclass, field

from scheduling.engine.annealing.annealer import BATCH, Annealer
from scheduling.engine.annealing.cooling import AnnealProfile
from scheduling.engine.methods.auto.pool import BlockPool
from scheduling.engine.solution.search import Incumbent, Search

POLL_SECONDS = 0.05
LEAST_BATCHES = 20  # so that even the smallest problem cools in steps


@dataclass
class Chain:
    search: Search
    annealer: Annealer
    pool: BlockPool
    patience: float
    number: int  # from 0; a chain rests while the solve has no core for it
    has_own_core: bool  # the user chose the number of threads
    leader: Future[None] | None = None  # the first chain's work on the present phase
    stall_seconds: float = math.inf  # for which a phase may go on without progress
    has_stalled: bool = False  # the present phase has, and should end
    seconds_per_move: float = 0.0
    tabu_trips: set[int] = field(default_factory=set)

    @property
    def best(self) -> Incumbent:
        assert self.search.best is not None
        return self.search.best

    @property
    def is_resting(self) -> bool:
        has_no_core = not self.has_own_core and self.number >= self.search.cores
        return has_no_core or self.has_stalled or (self.leader is not None and self.leader.done())

    def is_over(self, deadline: float) -> bool:
        return self.search.stopped or self.is_resting or time.monotonic() >= deadline

    def cool(
        self, profile: AnnealProfile, moves_per_trip: float, deadline: float, *, until_valid: bool = False
    ) -> Iterator[bool]:
        """Yields after each batch whether the plan is valid. It cools faster if it would miss the deadline."""
        moves = moves_per_trip * len(self.search.problem.trips)
        batch = int(min(BATCH, max(moves / LEAST_BATCHES, 500)))
        began, done, share = time.monotonic(), 0, 0.0
        while share < 1 and not self.search.stopped and not self.is_resting:
            valid = self.annealer.run_batch(profile, share, until_valid=until_valid, moves=batch)
            self.pool.collect(self.annealer)
            done, seconds = done + batch, time.monotonic() - began
            self.seconds_per_move = seconds / done
            share = max(done / moves, seconds / max(deadline - began, 1e-9))
            yield valid

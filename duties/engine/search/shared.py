"""What the threads of one solve share."""

import math
import threading
import time
from itertools import chain
from typing import NamedTuple

import numpy as np

from duties.engine.problem import Plan
from duties.engine.result import COST_TOLERANCE, meets_bound
from duties.engine.search.duty_cost import priced
from duties.engine.search.tables import Tables

WAIT_SECONDS = 0.1


class Incumbent(NamedTuple):
    """The best plan so far. A bound belongs to the pieces that it covers."""

    plan: Plan
    pieces: frozenset[int]
    uncovered: int
    cost: float
    lower_bound: float | None = None

    @property
    def is_at_bound(self) -> bool:
        return meets_bound(self.cost, self.lower_bound)


class Search:
    """Threads offer their plans and bounds here, and return soon after `stopped` turns true."""

    def __init__(self, tables: Tables, seconds: float, cores: int) -> None:
        self.tables, self.cores, self.deadline = tables, cores, time.monotonic() + seconds
        self.best: Incumbent | None = None
        self._halt, self._lock = threading.Event(), threading.Lock()

    @property
    def remaining_seconds(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    @property
    def stopped(self) -> bool:
        return self._halt.is_set() or self.remaining_seconds == 0

    def stop(self) -> None:
        self._halt.set()

    def wait_for(self, core: int) -> None:
        """Returns once this core, counted from 0, is within the solve's share, or the search has stopped."""
        while core >= self.cores and not self.stopped:
            self._halt.wait(WAIT_SECONDS)

    def offer(self, plan: Plan) -> bool:
        """Keeps a legal plan and returns True if it is the best so far."""
        pieces = frozenset(chain.from_iterable(plan))
        new = Incumbent(plan, pieces, len(self.tables.pieces) - len(pieces), self.cost_of(plan))
        with self._lock:
            old = self.best
            if old is not None and (new.uncovered, new.cost + COST_TOLERANCE) >= (old.uncovered, old.cost):
                return False
            self._keep(new._replace(lower_bound=old.lower_bound) if old and old.pieces == new.pieces else new)
            return True

    def raise_bound(self, pieces: frozenset[int], bound: float) -> None:
        """Keeps a bound on the cost of these pieces, if they are still those of the best plan."""
        with self._lock:
            if self.best is not None and self.best.pieces == pieces:
                self._keep(self.best._replace(lower_bound=max(bound, self.best.lower_bound or 0.0)))

    def cost_of(self, plan: Plan) -> float:
        return math.fsum(priced(self.tables, np.array(duty))[0] for duty in plan)

    def _keep(self, best: Incumbent) -> None:
        self.best = best
        if best.is_at_bound and not best.uncovered:
            self.stop()

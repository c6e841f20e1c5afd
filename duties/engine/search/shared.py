"""What the threads of one solve share."""

import math
import threading
import time
from typing import NamedTuple

import numpy as np

from duties.engine.problem import Plan
from duties.engine.result import COST_TOLERANCE
from duties.engine.search.duty_cost import priced
from duties.engine.search.tables import Tables


class Incumbent(NamedTuple):
    """The best plan so far. A bound belongs to the pieces that it covers."""

    plan: Plan
    uncovered: int
    cost: float
    lower_bound: float | None = None

    @property
    def pieces(self) -> frozenset[int]:
        return frozenset(piece for duty in self.plan for piece in duty)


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

    def offer(self, plan: Plan) -> bool:
        """Keeps a legal plan and returns True if it is the best so far."""
        cost = math.fsum(priced(self.tables, np.array(duty))[0] for duty in plan)
        new = Incumbent(plan, len(self.tables.pieces) - sum(map(len, plan)), cost)
        with self._lock:
            old = self.best
            if old is not None and (new.uncovered, new.cost + COST_TOLERANCE) >= (old.uncovered, old.cost):
                return False
            keeps_bound = old is not None and old.lower_bound is not None and old.pieces == new.pieces
            self.best = new._replace(lower_bound=old.lower_bound) if keeps_bound else new
            return True

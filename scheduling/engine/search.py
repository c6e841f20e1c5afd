"""What a method and its caller share while it runs."""

import threading
import time
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from scheduling.engine.plan import Plan, empty_km
from scheduling.engine.problem import Problem


class Incumbent(NamedTuple):
    vehicles: int
    deadhead_km: float
    plan: Plan


@dataclass
class Search:
    """A method reads its task here, offers each better plan, and returns soon after `stopped` turns true."""

    problem: Problem  # servable trips only, in order of departure
    escorts: Plan  # valid blocks for the few trips that a bus cannot serve alone
    quick_plan: Plan  # valid and complete; the result if the method offers nothing
    seed: int
    deadline: float  # on the `time.monotonic` clock
    lower_bound: int  # starts at the diesel fleet, and may rise at any moment
    best: Incumbent | None = None
    stage: str = "Searching"
    model_bound: int | None = None
    notes: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    _halt: threading.Event = field(default_factory=threading.Event)
    _lock: threading.Lock = field(default_factory=threading.Lock)
    diesel_vehicles: int = field(init=False)

    def __post_init__(self) -> None:
        self.diesel_vehicles = self.lower_bound

    @property
    def remaining_seconds(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    @property
    def stopped(self) -> bool:
        return self._halt.is_set() or self.remaining_seconds == 0

    @property
    def at_bound(self) -> bool:
        return self.best is not None and self.best.vehicles <= self.lower_bound

    def stop(self) -> None:
        self._halt.set()

    def raise_bound(self, bound: int) -> None:
        self.lower_bound = max(self.lower_bound, bound)

    def offer(self, plan: Plan) -> bool:
        """Keeps a valid, complete plan if it is the best so far. Any thread may call this."""
        candidate = incumbent(self.problem, plan)
        with self._lock:
            if self.best is not None and candidate[:2] >= self.best[:2]:
                return False
            self.best = candidate
            return True


def incumbent(problem: Problem, plan: Plan) -> Incumbent:
    return Incumbent(len(plan), round(empty_km(problem, plan), 6), plan)

"""What a method and its caller share while it runs."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from scheduling.engine.objective import Score
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan, empty_km
from scheduling.engine.solution.scoring import DECIMALS, Scorer
from turnus.base.cores import available_cores


class Incumbent(NamedTuple):
    """The best plan so far, with its score."""

    plan: Plan
    score: Score
    deadhead_km: float

    @property
    def vehicles(self) -> int:
        return len(self.plan)

    @property
    def excess_blocks(self) -> int:
        return self.score.excess_blocks

    @property
    def diesel_km(self) -> float:
        return self.score.diesel_km


@dataclass
class Search:
    """A method reads its task here, offers each better plan, and returns soon after `stopped` turns true."""

    problem: Problem  # servable trips only, in order of departure, and with each site's power split
    seed_blocks: Plan  # valid blocks for the few trips that a bus cannot serve alone
    quick_plan: Plan  # valid and complete; the result if the method offers nothing
    seed: int
    deadline: float  # on the `time.monotonic` clock
    lower_bound: int  # starts at the diesel fleet, and may rise at any moment
    best: Incumbent | None = None
    cores: int = field(default_factory=available_cores)  # this solve's share, which may change at any moment
    stage: str = "Searching"
    model_bound: int | None = None
    notes: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    _halt: threading.Event = field(default_factory=threading.Event)
    _lock: threading.Lock = field(default_factory=threading.Lock)
    diesel_vehicles: int = field(init=False)
    score: Scorer = field(init=False)
    _parent: "Search | None" = None
    _branches: list["Search"] = field(default_factory=list)
    cost_bound: float | None = None
    is_called_off: Callable[[], bool] = lambda: False  # by the search that this one is a part of
    wants_any_fit: bool = False  # it stops at the first plan within the counts, the capacities and the cap

    def __post_init__(self) -> None:
        self.diesel_vehicles = self.lower_bound
        self.score = Scorer(self.problem) if self._parent is None else self._parent.score

    @property
    def remaining_seconds(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    @property
    def stopped(self) -> bool:
        is_needless = self._parent is not None and (self._parent.stopped or self._parent.at_bound)
        is_needless |= self.wants_any_fit and self.best is not None and not self.best.excess_blocks
        return is_needless or self.is_called_off() or self._halt.is_set() or self.remaining_seconds == 0

    @property
    def at_bound(self) -> bool:
        return self.best is not None and self.best.vehicles <= self.lower_bound and not self.best.excess_blocks

    def stop(self) -> None:
        self._halt.set()

    def stop_branches(self) -> None:
        for branch in self._branches:
            branch.stop()

    def raise_bound(self, bound: int) -> None:
        self.lower_bound = max(self.lower_bound, bound)
        for branch in self._branches:
            branch.raise_bound(bound)

    def branch(self, deadline: float) -> "Search":
        """Returns a search for another method, which passes its plans on and stops when this one meets its bound."""
        branch = Search(
            self.problem, self.seed_blocks, self.quick_plan, self.seed, deadline, self.diesel_vehicles, _parent=self
        )
        self._branches.append(branch)
        branch.raise_bound(self.lower_bound)
        return branch

    def offer(self, plan: Plan) -> bool:
        """Keeps a valid, complete plan and returns True if it is the best so far. Any thread may call this."""
        if self._parent is not None:
            self._parent.offer(plan)
        score = self.score(plan)
        with self._lock:
            if self.best is not None and score >= self.best.score:
                return False
            self.best = incumbent(self.problem, plan, score)
            return True


def incumbent(problem: Problem, plan: Plan, score: Score | None = None) -> Incumbent:
    """Returns the plan with its figures. It is scored here unless its score is given."""
    return Incumbent(plan, score or Scorer(problem)(plan), round(empty_km(problem, plan), DECIMALS))

"""What passes between the solver's process and its parent."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Model(Generic[Answer]):
    """A minimisation, and the meaning of its solutions."""

    program: Any  # a pulp.LpProblem
    decisions: Sequence[Any]  # binary variables
    read: Callable[[list[int]], Answer]  # from the indices of the decisions that are 1
    gap: float = 1e-6  # a solution this close to the bound counts as optimal


@dataclass(frozen=True)
class Outcome(Generic[Answer]):
    answer: Answer | None = None  # the best solution found
    proven: bool = False  # that the answer is optimal or, if there is none, that no solution exists
    bound: float = -math.inf  # on the objective


class Task(NamedTuple):
    build: Callable[[], Model[Any]]
    seconds: float
    seed: int


class Report(NamedTuple):
    outcome: Outcome[Any]
    final: bool
    error: str | None = None
    cbc_fault: str | None = None  # why HiGHS takes over from CBC


INTERRUPT = "interrupt"  # asks for the best solution so far

"""What a solve and an audit have in common: a clock that leaves compiling out, and a caller who watches."""

import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from scheduling.engine.execution.kernel_groups import FIRST_PLAN
from scheduling.engine.methods.registry import Method
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress, Result
from scheduling.engine.schedule import Schedule
from turnus.base.compiling import Compilation
from turnus.base.cores import available_cores

LOADING = "Loading the solver"


class InvalidScheduleError(RuntimeError):
    """A method proposed a schedule that the verifier rejects. This is a fault in Turnus, not in the input."""


class BaseJob(ABC):
    """`run` works on its own thread, while the caller's thread reads `progress` and may `stop` it."""

    def __init__(
        self, problem: Problem, method: Method, params: Any, time_limit: float, seed: int, start: Schedule | None
    ) -> None:
        self.problem, self.method, self.params = problem, method, params
        self.time_limit, self.seed, self.start = time_limit, seed, start
        self.stop_wanted = False
        self.cores = available_cores()
        self._compilation = Compilation([FIRST_PLAN, *method.kernels_for(problem)])
        self._clock: tuple[float, float | None] = 0.0, None  # the seconds counted, and since when more are

    def run(self) -> Result:
        with self._compilation:
            return self._run()

    @abstractmethod
    def _run(self) -> Result: ...

    @abstractmethod
    def progress(self) -> Progress: ...

    def stop(self) -> None:
        self.stop_wanted = True

    def limit_cores(self, cores: int) -> None:
        self.cores = cores

    @property
    def seconds(self) -> float:
        counted, since = self._clock
        return counted if since is None else counted + time.monotonic() - since

    @property
    def loading_stage(self) -> str | None:
        """Says how far the compiling has come, or is None once the clock runs."""
        if self._clock[1] is not None:
            return None
        done, parts = self._compilation.done, len(self._compilation.groups)
        return LOADING if done == parts else f"Compiling the solver, this first time only: {done} of {parts} parts done"

    def _load(self, groups: Sequence[str] | None = None, *, may_stop: bool = False) -> None:
        """Loads these groups of kernels, or all that the job needs, off the clock."""
        self._clock = self.seconds, None
        self._compilation.load(groups, lambda: may_stop and self.stop_wanted)
        self._clock = self.seconds, time.monotonic()

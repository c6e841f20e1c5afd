"""The time limit, progress and cancelling of a search that runs in short batches on the caller's thread."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from turnus.base.errors import InputError

REPORT_SECONDS = 0.2


@dataclass(frozen=True)
class Progress:
    seconds: float
    stage: str
    best: float | None = None  # distance for service runs, score for tours, cost for duties
    best_result: Callable[[], Any] | None = None  # builds and verifies the best result so far


class Control:
    """Times a search. Make it once the kernels are compiled, and ask `goes_on` between batches of milliseconds."""

    def __init__(
        self,
        time_limit: float,
        on_progress: Callable[[Progress], None] | None = None,
        should_stop: Callable[[], bool] | None = None,
    ) -> None:
        if not (math.isfinite(time_limit) and time_limit > 0):
            raise InputError(f"the time limit must be a positive number of seconds, not {time_limit:g}")
        self.time_limit, self.stage = time_limit, "Searching"
        self._on_progress, self._should_stop = on_progress, should_stop
        self._began, self._next_report, self._stopped = time.monotonic(), 0.0, False
        self._best: float | None = None
        self._best_result: Callable[[], Any] | None = None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    def improved(self, best: float, best_result: Callable[[], Any]) -> None:
        self._best, self._best_result = best, best_result

    def goes_on(self) -> bool:
        seconds = self.seconds
        if seconds >= self._next_report and not self._stopped:
            self._next_report = seconds + REPORT_SECONDS
            if self._on_progress is not None:
                self._on_progress(Progress(seconds, self.stage, self._best, self._best_result))
            self._stopped = self._should_stop is not None and self._should_stop()
        return seconds < self.time_limit and not self._stopped

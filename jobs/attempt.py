"""One worker's hold on a run."""

import time
from typing import Any, Generic, Self, TypeVar

from django.db.models import F, QuerySet
from django.utils import timezone

from jobs.models import BaseRun, Status

REPORT_SECONDS = 1.0
CANCEL_CHECK_SECONDS = 0.5
SHORTEST_RESUME_SECONDS = 1.0

RunT = TypeVar("RunT", bound=BaseRun)


class Attempt(Generic[RunT]):
    """Every write names the attempt's number, so a worker that was given up on changes nothing."""

    def __init__(self, run: RunT) -> None:
        self.run = run
        self._history: list[list[float | None]] = list(run.progress)
        self.earlier_seconds = run.seconds_reported  # spent by lost attempts
        self._next_report = self._next_cancel_check = 0.0
        self._stopping = False

    @classmethod
    def claim(cls, model: type[RunT], run_id: int) -> Self | None:
        """None if the run is not waiting: taken by another worker, ended or deleted."""
        queued = model._default_manager.filter(pk=run_id, status=Status.QUEUED)
        run = queued.first()
        now = timezone.now()
        if run is None or not queued.filter(attempt=run.attempt).update(
            status=Status.RUNNING, attempt=F("attempt") + 1, started_at=now, heartbeat_at=now, stage=""
        ):
            return None
        run.status, run.attempt, run.started_at = Status.RUNNING, run.attempt + 1, now
        return cls(run)

    def time_left(self, time_limit: float) -> float:
        return max(time_limit - self.earlier_seconds, SHORTEST_RESUME_SECONDS)

    def update(self, **fields: Any) -> bool:
        """Writes to the run's row, and says whether the run is still this attempt's."""
        return bool(self._row().update(heartbeat_at=timezone.now(), **fields))

    def report(self, stage: str, seconds: float, *figures: float | None, at_once: bool = False) -> None:
        """Records progress: a point for every change of the figures, and one for the present."""
        history = self._history
        if len(history) >= 2 and history[-1][1:] == history[-2][1:]:
            history.pop()
        history.append([round(self.earlier_seconds + seconds, 2), *figures])
        if at_once or time.monotonic() >= self._next_report:
            self._next_report = time.monotonic() + REPORT_SECONDS
            self.update(stage=stage[:200], progress=history)

    def should_stop(self) -> bool:
        """True once the run is cancelled, deleted or handed to another worker."""
        if not self._stopping and time.monotonic() >= self._next_cancel_check:
            self._next_cancel_check = time.monotonic() + CANCEL_CHECK_SECONDS
            self._stopping = not self._row().filter(cancel_requested=False).exists()
        return self._stopping

    def finish(self, error: str = "") -> None:
        ended = Status.CANCELLED if self._stopping else Status.DONE
        self.update(status=Status.FAILED if error else ended, error=error, finished_at=timezone.now())

    def _row(self) -> QuerySet[RunT]:
        runs = type(self.run)._default_manager
        return runs.filter(pk=self.run.pk, status=Status.RUNNING, attempt=self.run.attempt)

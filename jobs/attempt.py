"""What the work of a run reports through: its progress, its results, and whether it should stop."""

import time
from typing import Any, Generic, Self, TypeVar

from jobs.claims import claim, claimed_row, renew
from jobs.models import BaseRun, Status

REPORT_SECONDS = 1.0
CANCEL_CHECK_SECONDS = 0.5
SHORTEST_RESUME_SECONDS = 1.0

RunT = TypeVar("RunT", bound=BaseRun)


class Attempt(Generic[RunT]):
    """One worker's attempt at a run that it has claimed. Once the claim is lost, its writes change nothing."""

    def __init__(self, run: RunT) -> None:
        self.run = run
        self._history: list[list[float | None]] = list(run.progress)
        self.earlier_seconds = run.seconds_reported  # spent by lost attempts
        self._next_report = self._next_cancel_check = 0.0
        self._stopping = False

    @classmethod
    def claim(cls, model: type[RunT], run_id: int) -> Self | None:
        """Claims the run and returns the attempt, or None if the run is not queued."""
        run = claim(model, run_id)
        return None if run is None else cls(run)

    def time_left(self, time_limit: float) -> float:
        """Returns the seconds of the time limit that earlier attempts have left."""
        return max(time_limit - self.earlier_seconds, SHORTEST_RESUME_SECONDS)

    def update(self, **fields: Any) -> bool:
        """Writes to the run's row, and returns whether the run is still this attempt's."""
        return renew(self.run, **fields)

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
        """Returns whether the run was cancelled, deleted or handed to another worker."""
        if not self._stopping and time.monotonic() >= self._next_cancel_check:
            self._next_cancel_check = time.monotonic() + CANCEL_CHECK_SECONDS
            self._stopping = not claimed_row(self.run).filter(cancel_requested=False).exists()
        return self._stopping

    def finish(self, error: str = "") -> None:
        """Ends the run: as failed if there is an error, as cancelled if it was told to stop, or else as done."""
        ended = Status.CANCELLED if self._stopping else Status.DONE
        self.update(status=Status.FAILED if error else ended, error=error, **self.run.columns_at_end())

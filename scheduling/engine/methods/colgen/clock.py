"""Shares a run's time out among its phases."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from scheduling.engine.solution.search import Search

RESERVE = 0.1  # the last part of the time, in which a dive only fixes blocks, so that it gets to the end
LONGEST_ROUND = 0.3  # of the time left. A round may outlast a short phase, as one that is cut short yields nothing.


class Clock:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.reserve = RESERVE * search.remaining_seconds if math.isfinite(search.deadline) else 0.0
        self.phase_ends = self.round_ends = math.inf

    def phase_is_over(self) -> bool:
        """Whether to start no further round."""
        return self.search.stopped or time.monotonic() >= self.phase_ends

    def expired(self) -> bool:
        """Whether to give up the round in hand."""
        return self.search.stopped or time.monotonic() >= self.round_ends

    @contextmanager
    def share(self, part: float) -> Iterator[None]:
        """A phase that may take this part of the remaining time."""
        now, seconds = time.monotonic(), self.search.remaining_seconds - self.reserve
        self.phase_ends, self.round_ends = now + part * seconds, now + max(part, LONGEST_ROUND) * seconds
        try:
            yield
        finally:
            self.phase_ends = self.round_ends = math.inf

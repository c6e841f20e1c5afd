"""Shares a run's time out among its phases."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from scheduling.engine.search import Search


class Clock:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.phase_ends = math.inf

    def expired(self) -> bool:
        return self.search.stopped or time.monotonic() >= self.phase_ends

    @contextmanager
    def share(self, part: float) -> Iterator[None]:
        """A phase that may take this part of the remaining time."""
        self.phase_ends = time.monotonic() + part * self.search.remaining_seconds
        try:
            yield
        finally:
            self.phase_ends = math.inf

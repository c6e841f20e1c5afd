"""`--time-limit` covers the whole command, while the engine's clock covers only its search."""

import time
from collections.abc import Callable, Iterable

from scheduling.engine.result import Progress
from turnus.base import control
from turnus.base.compiling import Compilation, is_compiled

_WRITING_SECONDS_PER_TRIP = 3.3e-4
_LEAST_SEARCH_SECONDS = 1.0
_MOST_LOADING_SECONDS = 8.0  # kernels that take longer than this were being compiled, which is free


class TimeBudget:
    """What is left for the search after reading the input, loading the kernels and writing the result."""

    def __init__(self, limit: float, *, began: float, trips: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._made = clock, clock()
        self._least = min(limit, _LEAST_SEARCH_SECONDS)
        self.seconds = max(began + limit - self._made - _WRITING_SECONDS_PER_TRIP * trips, self._least)
        self._searched = self._loading = 0.0

    def note(self, moment: Progress | control.Progress) -> None:
        self._searched = moment.seconds
        self._loading = self._clock() - self._made - moment.seconds

    def is_spent(self) -> bool:
        counted = self._loading if self._loading <= _MOST_LOADING_SECONDS else 0
        return self._searched >= max(self.seconds - counted, self._least)


def compile_missing(groups: Iterable[str]) -> float:
    """Compiles those groups of kernels that are not yet, and returns the seconds, which no time limit counts."""
    began = time.monotonic()
    with Compilation([group for group in groups if not is_compiled(group)]) as compilation:
        compilation.load()
    return time.monotonic() - began

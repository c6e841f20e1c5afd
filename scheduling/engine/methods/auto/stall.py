"""Tells when a phase has stopped improving, so that a small problem does not use up its time limit."""

import time
from collections.abc import Callable

from scheduling.engine.objective import Score
from scheduling.engine.solution.search import Search

WORTHWHILE = 0.002  # the share of the cost that a plan must save to count as progress
LEAST_SECONDS = 4.0
SECONDS_PER_TRIP_AND_BUS = 4e-4
SHARE_OF_LIMIT = 0.07  # so that a long time limit still buys a long search

Gain = Callable[[Score, Score], bool]  # whether the first score is real progress over the second


def saves_a_bus(score: Score, before: Score) -> bool:
    return score < Score(before.excess_blocks, before.vehicles, 0.0, 0.0)


def saves_cost(score: Score, before: Score) -> bool:
    return score < before.improved_by(WORTHWHILE)


def stall_seconds(search: Search, patience: float) -> float:
    """Returns how long a phase may go on without progress. In a city that is longer than any usual time limit."""
    size = len(search.problem.trips) * search.lower_bound
    return patience * max(LEAST_SECONDS, SECONDS_PER_TRIP_AND_BUS * size, SHARE_OF_LIMIT * search.remaining_seconds)


class StallWatch:
    """Follows the best score through one phase."""

    def __init__(
        self, score: Score, is_gain: Gain, seconds: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._is_gain, self._seconds, self._clock = is_gain, seconds, clock
        self._score, self._gained_at = score, clock()

    def has_stalled(self, score: Score) -> bool:
        """Whether the best score, which is given, has made no progress for too long. Small gains add up."""
        if self._is_gain(score, self._score):
            self._score, self._gained_at = score, self._clock()
        return self._clock() - self._gained_at >= self._seconds

"""Anneals in rounds of growing length, so that a good plan is at hand whenever the search is stopped."""

import time
from collections.abc import Iterator
from functools import partial

from duties.engine.search.annealer import Annealer
from duties.engine.search.shared import Search

FIRST_MOVES, MOST_MOVES = 500, 312_500  # in a round, for each piece
GROWTH = 5
IDLE_ROUNDS = 16  # without a gain, after which a chain gives up


def rounds(search: Search, annealer: Annealer, core: int) -> Iterator[None]:
    """Offers a plan and yields after each round. Even a search that is stopped gets the first."""
    moves, idle, seconds_per_move = FIRST_MOVES, 0, 0.0
    while idle < IDLE_ROUNDS:
        began, longer = time.monotonic(), min(moves * GROWTH, MOST_MOVES)
        if seconds_per_move * (moves + longer) > search.remaining_seconds:
            moves = 2 * (moves + longer)  # no time for both rounds, so this one takes all that is left
        is_stuck = idle % 2 == 1 and search.best is not None and search.best.uncovered > 0
        annealer.cool(moves * annealer.count, partial(_share_of_time, search, core, began), trades_cover=is_stuck)
        idle = 0 if search.offer(annealer.plan()) else idle + 1
        if search.stopped:
            return
        moves, seconds_per_move = longer, (time.monotonic() - began) / moves
        yield


def _share_of_time(search: Search, core: int, began: float) -> float:
    search.wait_for(core)
    return 1.0 if search.stopped else (time.monotonic() - began) / (search.deadline - began)

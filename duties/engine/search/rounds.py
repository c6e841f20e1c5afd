"""Anneals in rounds of growing length, so that a good plan is at hand whenever the search is stopped."""

import time

from duties.engine.problem import Plan
from duties.engine.search.annealer import Annealer
from duties.engine.search.shared import Search

FIRST_MOVES, MOST_MOVES = 1000, 300_000  # in a round, for each piece
GROWTH = 5


def anneal_in_rounds(search: Search, annealer: Annealer, start: Plan) -> None:
    annealer.load(start)
    if start and not annealer.excess:
        search.offer(annealer.plan())
    moves, seconds, idle = FIRST_MOVES, 0.0, 0
    while True:
        began, remaining = time.monotonic(), max(search.remaining_seconds, 1e-9)
        is_last = remaining < seconds * GROWTH * 2 and moves < MOST_MOVES
        annealer.cool(
            moves * annealer.count * (100 if is_last else 1),
            lambda began=began, remaining=remaining: 1.0 if search.stopped else (time.monotonic() - began) / remaining,
        )
        annealer.meet_caps()
        idle = 0 if search.offer(annealer.plan()) else idle + 1
        if search.stopped or idle >= 10:
            return
        moves, seconds = min(moves * GROWTH, MOST_MOVES), time.monotonic() - began

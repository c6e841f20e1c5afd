"""Late acceptance hill climbing: build a plan, then accept what beats it or the plan of some steps ago."""

import numpy as np

from routing.vrp.search import BATCH_STEPS, Search

FIRST_HISTORY = 50
GROWTH = 4
IDLE_LAPS = 15  # of the history without a better plan, after which a climb has ended
LAPS = 150  # about as many as a climb takes


def run(search: Search) -> None:
    """Restarts with an ever longer history while the time allows, since a longer one converges later and better."""
    control, length = search.control, FIRST_HISTORY
    while search.goes_on():
        control.stage = f"Climbing with a history of {length:,}"
        began = control.seconds
        steps_a_second = _climb(search, length) / max(control.seconds - began, 1e-3)
        affordable = int(steps_a_second * (control.time_limit - control.seconds) / LAPS)
        length = max(FIRST_HISTORY, min(length * GROWTH, affordable))


def _climb(search: Search, length: int) -> int:
    """Runs late acceptance from a new plan until it stops improving, and returns the number of steps taken."""
    plan = search.repaired([])
    history, steps, improved_at = np.full(length, plan.cost), 0, 0
    patience = max(IDLE_LAPS * length, 50 * len(search.stops))
    while steps - improved_at < patience and search.goes_on():
        before, plan = plan, search.advance(BATCH_STEPS, history=history)
        steps += BATCH_STEPS
        if plan.cost < before.cost:
            improved_at = steps
    return steps

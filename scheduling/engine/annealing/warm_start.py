"""The heuristic schedule that the exact methods start from."""

import numpy as np

from scheduling.engine.annealing.annealer import BATCH
from scheduling.engine.annealing.minimise_fleet import FleetMinimiser
from scheduling.engine.solution.search import Search

MOVES_PER_TRIP = 4000
TIME_SHARE = 0.1


def offer_warm_start(search: Search) -> None:
    """Offers the insertion heuristic's plan, and smaller fleets from a brief annealing."""
    search.offer(search.quick_plan)
    if search.at_bound:
        return
    minimiser = FleetMinimiser(search.problem, np.random.default_rng(search.seed % 2**64))
    method_seconds = search.remaining_seconds * (1 - TIME_SHARE)
    for _ in range(MOVES_PER_TRIP * len(search.problem.trips) // BATCH + 1):
        if search.at_bound or search.stopped or search.remaining_seconds < method_seconds:
            return
        assert search.best is not None
        if plan := minimiser.advance(search.best.plan):
            search.offer(plan)

"""The worker's part of a run: solve, report progress, and keep the best schedule so far."""

import math
import time

from django.conf import settings

from jobs.attempt import Attempt
from scheduling.engine.day_cost import costing_of
from scheduling.engine.locks import Locks
from scheduling.engine.objective import Score
from scheduling.engine.result import Progress
from scheduling.engine.schedule import Schedule
from scheduling.engine.solve import solve
from scheduling.models import Run
from scheduling.services.continuing import with_bounds_of
from scheduling.services.frozen import finish_freezing, run_problem, with_feed_warnings
from scheduling.services.results import load_schedule, store_result
from turnus.base.cores import CoreShare

STORE_SECONDS = 3.0
STORE_SHARE = 0.05  # of the wall time, at most, goes on storing schedules


def solve_run(attempt: Attempt[Run]) -> None:
    """After a worker's death, this resumes from the schedule that it stored, for the time that is left."""
    run = attempt.run
    finish_freezing(run.scenario)
    with CoreShare(settings.TURNUS_HOME / "solves") as share:
        result = solve(
            run_problem(run),
            run.method,
            attempt.time_left(run.time_limit),
            run.seed,
            run.params,
            Recorder(attempt),
            should_stop=attempt.should_stop,
            start=_start_of(run),
            locks=Locks.from_json(run.locks),
            cores=share.cores,
        )
    if run.continues is not None:
        result = with_bounds_of(run.continues, result)
    store_result(attempt, with_feed_warnings(run, result), final=True)
    day = costing_of(result).planned if result.problem.settings.minimises_cost else None
    costs = _costs(day.cost if day else None, result.cost_bound)
    attempt.report("", result.seconds, result.schedule.vehicles, result.lower_bound, *costs, at_once=True)


def next_store_time(started: float) -> float:
    """Returns when a result may be stored again, after a storing that began at `started` and has just ended."""
    return started + max(STORE_SECONDS, (time.monotonic() - started) / STORE_SHARE)


def _start_of(run: Run) -> Schedule | None:
    source = run if run.has_result else run.continues
    return None if source is None else load_schedule(source)


def _costs(cost: float | None, bound: float | None) -> list[float | None]:
    """Returns the further columns of a progress row of a run for cost, in whole units to keep the rows few."""
    return [] if cost is None else [round(cost), None if bound is None else math.floor(bound)]


class Recorder:
    """Writes a solve's progress to its run, and now and then a schedule that has improved."""

    def __init__(self, attempt: Attempt[Run]) -> None:
        self._attempt = attempt
        self._stored: Score | None = None
        self._next_store = 0.0

    def __call__(self, progress: Progress) -> None:
        costs = _costs(progress.cost, progress.cost_bound)
        self._attempt.report(progress.stage, progress.seconds, progress.vehicles, progress.lower_bound, *costs)
        started = time.monotonic()
        if progress.best_result is None or progress.vehicles is None or started < self._next_store:
            return
        score = progress.score or Score(0, progress.vehicles, progress.diesel_km, progress.deadhead_km or 0.0)
        if self._stored is None or score < self._stored:
            store_result(self._attempt, progress.best_result())
            self._stored = score
            self._next_store = next_store_time(started)

"""The worker's part of a study: search, report progress, and keep the best answer so far."""

import time
from collections.abc import Callable, Iterator

from django.conf import settings

from jobs.attempt import Attempt
from scheduling.engine.methods.registry import AUDIT_METHOD
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress, Result
from scheduling.services.frozen import scenario_problem
from scheduling.services.results import load_result
from sizing.engine.answer import Answer
from sizing.engine.study import Watcher, study
from sizing.engine.trials import Solver
from sizing.models import Study
from sizing.services.answers import load_answer, store_answer
from sizing.services.studies import season_of
from turnus.base.cores import CoreShare

STORE_SHARE = 0.05  # of the wall time, at most, goes on storing answers


def run_study(attempt: Attempt[Study]) -> None:
    """After a worker's death, this goes on from the schedule that it stored, for the time that is left."""
    row, next_store = attempt.run, 0.0
    base = scenario_problem(row.run.scenario)

    def report(progress: Progress) -> None:
        attempt.report(progress.stage, progress.seconds)

    def store(answer_so_far: Callable[[], Answer]) -> None:
        nonlocal next_store
        if (started := time.monotonic()) >= next_store:
            store_answer(attempt, answer_so_far())
            next_store = started + (time.monotonic() - started) / STORE_SHARE

    with CoreShare(settings.TURNUS_HOME / "solves") as share:
        answer = study(
            base,
            season_of(row.run),
            row.question,
            attempt.time_left(row.time_limit),
            Solver(seed=row.seed, cores=share.cores),
            Watcher(report, store, attempt.should_stop),
            list(_known(row, base)),
        )
    store_answer(attempt, answer)
    attempt.report("", answer.result.seconds, at_once=True)


def _known(row: Study, base: Problem) -> Iterator[tuple[Problem, Result]]:
    if row.run.method != AUDIT_METHOD:  # whose schedule says nothing of the best that today's equipment can do
        yield base, load_result(row.run)
    if row.found is not None:
        earlier = load_answer(row)
        yield earlier.problem, earlier.result

"""The entry point that the command line and the pages share."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from duties.engine.cutting import duty_problem
from duties.engine.feedback.saving import Saving
from duties.engine.result import DutyResult
from duties.engine.rules import Rules
from duties.engine.solve import solve
from scheduling.engine.locks import NO_LOCKS, Locks
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule
from turnus.base.control import Progress


class PlannedDuties(NamedTuple):
    result: DutyResult
    schedule: Schedule  # the one that the result's pieces were cut from
    saving: Saving | None  # None unless the blocks were to suit the drivers


def plan_duties(
    problem: Problem,
    schedule: Schedule,
    rules: Rules,
    relief_points: Collection[str] | None = None,
    time_limit: float = 60.0,
    seed: int = 0,
    *,
    suit_blocks: bool = False,
    locks: Locks = NO_LOCKS,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    cores: Callable[[], int] | None = None,
) -> PlannedDuties:
    """Returns verified duties for a valid schedule. A progress's `best_result` returns the same type."""

    def planned(result: Callable[[], DutyResult]) -> PlannedDuties:
        return PlannedDuties(result(), schedule, None)

    def report(progress: Progress) -> None:
        if on_progress is not None:
            on_progress(replace(progress, best_result=progress.best_result and partial(planned, progress.best_result)))

    pieces = duty_problem(problem, schedule, rules, relief_points)
    return PlannedDuties(solve(pieces, time_limit, seed, report, should_stop=should_stop, cores=cores), schedule, None)

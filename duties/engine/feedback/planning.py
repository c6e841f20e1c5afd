"""The entry point that the command line and the pages share."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from duties.engine.cutting import duty_problem
from duties.engine.feedback.day import Day, PlannedDuties
from duties.engine.feedback.suiting import Suiting
from duties.engine.feedback.warm_up import KERNELS
from duties.engine.result import DutyResult
from duties.engine.rules import Rules
from duties.engine.solve import KERNELS as SEARCH_KERNELS
from duties.engine.solve import solve
from scheduling.engine.locks import NO_LOCKS, Locks
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule
from turnus.base.compiling import Compilation
from turnus.base.control import Control, Progress
from turnus.base.cores import available_cores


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
    """Returns verified duties for a valid schedule. A progress's `best_result` returns the same type.

    With `suit_blocks`, they may belong to a schedule whose blocks have swapped tails, but for what the locks hold.
    """
    if suit_blocks:
        Compilation([SEARCH_KERNELS, KERNELS]).load()
        control = Control(time_limit, on_progress, should_stop)
        day = Day(problem, schedule, rules, relief_points, locks)
        return Suiting(day, control, seed, cores or available_cores).run()

    def planned(result: Callable[[], DutyResult]) -> PlannedDuties:
        return PlannedDuties(result(), schedule, None)

    def report(progress: Progress) -> None:
        if on_progress is not None:
            on_progress(replace(progress, best_result=progress.best_result and partial(planned, progress.best_result)))

    pieces = duty_problem(problem, schedule, rules, relief_points)
    return PlannedDuties(solve(pieces, time_limit, seed, report, should_stop=should_stop, cores=cores), schedule, None)

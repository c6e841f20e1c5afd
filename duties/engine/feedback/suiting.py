"""Plans duties for the given blocks and for changed ones in equal time, and then swaps on with the better plan."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from drafts.engine import DraftState
from duties.engine.feedback.day import Day, Outcome, PlannedDuties
from duties.engine.feedback.judges import DutyJudge, PieceJudge
from duties.engine.feedback.staffing import Staffing
from duties.engine.feedback.swaps import swapping
from duties.engine.solve import POLL_SECONDS, solve
from duties.engine.verify import result_of
from turnus.base.control import Control, Progress

PLANNING_SHARE = 0.85  # of the time limit; the rest is for the swaps that repair the duties
SWAPPING_SHARE = 0.2  # of the time for the changed blocks, at most
FINISHING_SECONDS_PER_PIECE = 1.5e-4  # to verify the blocks and their duties


class Best(NamedTuple):
    """The best duties of a search so far. They are built and verified only when someone asks."""

    cost: float
    build: Callable[[], Outcome]


class Suiting:
    """One run of the method. The control's callbacks and `cores` are called on the caller's thread alone."""

    def __init__(self, day: Day, control: Control, seed: int, cores: Callable[[], int]) -> None:
        self._day, self._control, self._seed, self._cores = day, control, seed, cores
        self._side_by_side = min(cores(), 2)  # searches; on one core they take turns
        self._cores_each = max(cores() // self._side_by_side, 1)
        self._stop = threading.Event()
        self._sequential: Best | None = None
        self._suited: Best | None = None

    def run(self) -> PlannedDuties:
        sequential, suited = self._plan_both()
        planned = self._day.planned(sequential, self._repaired(self._day.better(sequential, suited)))
        return planned._replace(result=replace(planned.result, seconds=self._control.seconds))

    def _plan_both(self) -> tuple[Outcome, Outcome | None]:
        control = self._control
        control.stage = "Planning duties for the given blocks and for changed ones"
        seconds = (control.time_limit - control.seconds) * PLANNING_SHARE * self._side_by_side / 2
        with ThreadPoolExecutor(self._side_by_side, thread_name_prefix="suiting") as threads:
            sequential = threads.submit(self._solved, self._day.draft, 0, time.monotonic() + seconds)
            suited = threads.submit(self._swapped_and_solved, seconds)
            try:
                while control.goes_on() and _are_running([sequential, suited]):
                    self._cores_each = max(self._cores() // self._side_by_side, 1)
                    self._report()
            finally:
                self._stop.set()  # an exception in a callback must not leave the searches running
        return sequential.result(), suited.result()

    def _swapped_and_solved(self, seconds: float) -> Outcome | None:
        day, began = self._day, time.monotonic()

        def goes_on() -> bool:
            return not self._stop.is_set() and time.monotonic() < began + SWAPPING_SHARE * seconds

        draft, swaps, judge = day.draft, 0, PieceJudge(day.cutter, day.prices, day.given.blocks)
        for changed in swapping(day.draft, judge, day.prices.paid_hour, goes_on):
            draft, swaps = changed, swaps + 1
        return self._solved(draft, swaps, began + seconds) if swaps and not self._stop.is_set() else None

    def _solved(self, draft: DraftState, swaps: int, deadline: float) -> Outcome:
        def note(progress: Progress) -> None:
            if progress.best is not None and (build := progress.best_result) is not None:
                self._keep(swaps, Best(progress.best, lambda: Outcome(draft, swaps, build())))

        problem, stopped = self._day.pieces_of(draft), self._stop.is_set
        seconds = max(deadline - time.monotonic(), POLL_SECONDS)  # even a moment gives a legal plan
        result = solve(problem, seconds, self._seed, note, should_stop=stopped, cores=lambda: self._cores_each)
        self._keep(swaps, Best(result.cost, partial(Outcome, draft, swaps, result)))
        return Outcome(draft, swaps, result)

    def _repaired(self, start: Outcome) -> Outcome:
        """Returns the outcome after further swaps, each with a repair of the duties around it."""
        day, control = self._day, self._control
        until = control.time_limit - FINISHING_SECONDS_PER_PIECE * len(start.result.problem.pieces)

        def goes_on() -> bool:
            self._report()
            return control.goes_on() and control.seconds < until

        def outcome(draft: DraftState, swaps: int, staffing: Staffing) -> Outcome:
            return Outcome(draft, swaps, result_of(day.pieces_of(draft), staffing.plan, seed=self._seed))

        control.stage, self._suited = "Swapping the tails of blocks", Best(start.result.cost, lambda: start)
        judge = DutyJudge(day.cutter, day.prices, Staffing.of(start.result, [block.id for block in day.given.blocks]))
        for swaps, draft in enumerate(swapping(start.draft, judge, day.prices.paid_hour, goes_on), start.swaps + 1):
            self._suited = Best(judge.staffing.cost, partial(outcome, draft, swaps, judge.staffing))
        return self._suited.build()

    def _keep(self, swaps: int, best: Best) -> None:
        if swaps:
            self._suited = best
        else:
            self._sequential = best

    def _report(self) -> None:
        """Offers the better of the two plans, with the later one's cost: comparing them waits until someone asks."""
        sequential, suited = self._sequential, self._suited
        if sequential is not None:
            cost = (suited or sequential).cost
            self._control.improved(cost, lambda: self._day.planned(sequential.build(), suited and suited.build()))


def _are_running(tasks: list[Future[Any]]) -> bool:
    """Waits a moment, and returns whether a task is unfinished and none has failed."""
    done, running = wait(tasks, POLL_SECONDS, FIRST_EXCEPTION)
    return bool(running) and not any(task.exception() for task in done)

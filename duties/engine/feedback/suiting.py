"""Plans duties for the given blocks and for changed ones, in equal time, and then swaps on with the better plan."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial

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


class Suiting:
    def __init__(self, day: Day, control: Control, seed: int, cores: Callable[[], int]) -> None:
        self._day, self._control, self._seed, self._cores = day, control, seed, cores
        self._side_by_side = min(cores(), 2)
        self._cores_each = cores() // self._side_by_side
        self._stop = threading.Event()
        # The cost of each search's best duties so far, and a way to build them, by whether its blocks are changed.
        self._latest: dict[bool, tuple[float, Callable[[], Outcome]]] = {}

    def run(self) -> PlannedDuties:
        sequential, suited = self._plan_both()
        planned = self._day.planned(sequential, self._repaired(sequential, self._day.better(sequential, suited)))
        return planned._replace(result=replace(planned.result, seconds=self._control.seconds))

    def _plan_both(self) -> tuple[Outcome, Outcome | None]:
        """The two searches have a core each, or else take turns. Callbacks stay on this thread."""
        control = self._control
        control.stage = "Planning duties for the given blocks and for changed ones"
        seconds = (control.time_limit - control.seconds) * PLANNING_SHARE * self._side_by_side / 2
        with ThreadPoolExecutor(self._side_by_side, thread_name_prefix="suiting") as threads:
            sequential = threads.submit(self._solved, self._day.draft, 0, time.monotonic() + seconds)
            suited = threads.submit(self._swapped_and_solved, seconds)
            try:
                while control.goes_on():
                    waited = wait([sequential, suited], POLL_SECONDS, FIRST_EXCEPTION)
                    if not waited.not_done or any(task.exception() for task in waited.done):
                        break
                    self._cores_each = max(self._cores() // self._side_by_side, 1)
                    self._report(dict(self._latest))
            finally:
                self._stop.set()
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
                self._latest[swaps > 0] = progress.best, lambda: Outcome(draft, swaps, build())

        problem = self._day.pieces_of(draft)
        seconds = max(deadline - time.monotonic(), POLL_SECONDS)  # even a moment gives a legal plan
        result = solve(
            problem, seconds, self._seed, note, should_stop=self._stop.is_set, cores=lambda: self._cores_each
        )
        self._latest[swaps > 0] = result.cost, partial(Outcome, draft, swaps, result)
        return Outcome(draft, swaps, result)

    def _report(self, latest: dict[bool, tuple[float, Callable[[], Outcome]]]) -> None:
        def best() -> PlannedDuties:
            return self._day.planned(latest[False][1](), latest[True][1]() if True in latest else None)

        if False in latest:
            self._control.improved(min(cost for cost, _ in latest.values()), best)

    def _repaired(self, sequential: Outcome, start: Outcome) -> Outcome:
        """Returns the outcome after further swaps, each with a repair of the duties around it."""
        day, control = self._day, self._control

        def outcome(draft: DraftState, swaps: int, staffing: Staffing) -> Outcome:
            return Outcome(draft, swaps, result_of(day.pieces_of(draft), staffing.plan, seed=self._seed))

        def planned(build: Callable[[], Outcome]) -> PlannedDuties:
            return day.planned(sequential, build())

        best = partial(Outcome, *start)
        control.stage = "Swapping the tails of blocks"
        control.improved(start.result.cost, partial(planned, best))
        judge = DutyJudge(day.cutter, day.prices, Staffing.of(start.result, [block.id for block in day.given.blocks]))
        drafts = swapping(start.draft, judge, day.prices.paid_hour, control.goes_on)
        for swaps, draft in enumerate(drafts, start.swaps + 1):
            best = partial(outcome, draft, swaps, judge.staffing)
            control.improved(judge.staffing.cost, partial(planned, best))
        return best()

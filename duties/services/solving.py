"""The worker's part of a plan: search for duties, report progress, and keep the best so far."""

import time
from collections.abc import Mapping
from typing import Any

from django.conf import settings

from duties.engine.feedback import PlannedDuties, Saving, plan_duties
from duties.engine.figures import summary_of
from duties.models import DutyPlan
from duties.services.stored import store_duties
from jobs.attempt import Attempt
from scheduling.engine.locks import Locks
from scheduling.services.results import load_schedule, solved_problem
from scheduling.services.solving import next_store_time
from turnus.base.control import Progress
from turnus.base.cores import CoreShare


def solve_plan(attempt: Attempt[DutyPlan]) -> None:
    """After a worker's death, this searches for the time that is left, and the stored duties stay if better."""
    plan, recorder = attempt.run, Recorder(attempt)
    attempt.report("Cutting the blocks", 0, None, at_once=True)
    with CoreShare(settings.TURNUS_HOME / "solves") as share:
        planned = plan_duties(
            solved_problem(plan.run),
            load_schedule(plan.run),
            plan.rules,
            plan.relief_points,
            attempt.time_left(plan.time_limit),
            plan.seed,
            suit_blocks=plan.suit_blocks,
            locks=Locks.from_json(plan.run.locks),
            on_progress=recorder,
            should_stop=attempt.should_stop,
            cores=share.cores,
        )
    recorder.store(planned)
    attempt.report("", planned.result.seconds, round(recorder.stored_cost), at_once=True)


class Recorder:
    """Writes a search's progress to its plan, and now and then the duties if they have changed."""

    def __init__(self, attempt: Attempt[DutyPlan]) -> None:
        plan = attempt.run
        self._attempt = attempt
        self._earlier = self._rank(plan.summary, plan.saving) if plan.has_result else None  # of a lost attempt
        self._seen: float | None = None
        self._next_store = 0.0
        self.stored_cost: float = plan.summary.get("cost", 0.0)

    def __call__(self, progress: Progress) -> None:
        self._attempt.report(progress.stage, progress.seconds, None if progress.best is None else round(progress.best))
        started = time.monotonic()
        # Not "lower": the cost rises when more pieces are covered, or when a swap saves on buses.
        if progress.best_result is not None and progress.best != self._seen and started >= self._next_store:
            self.store(progress.best_result())
            self._seen, self._next_store = progress.best, next_store_time(started)

    def store(self, planned: PlannedDuties) -> None:
        saving = planned.saving.to_json() if planned.saving else {}
        if self._earlier is None or self._rank(summary_of(planned.result), saving) <= self._earlier:
            changed = planned.schedule if planned.saving and planned.saving.changed_blocks else None
            store_duties(self._attempt, planned.result, changed, saving)
            self.stored_cost = planned.result.cost

    def _rank(self, summary: Mapping[str, Any], saving: dict[str, Any]) -> tuple[int, float]:
        """Returns the pieces without a driver, and the duties' cost plus what any changed blocks add to the buses'."""
        added_minutes = 0.0
        if saving and (found := Saving.from_json(saving)).paid_hour:
            added_minutes = 60 * (found.after.bus_cost - found.before.bus_cost) / found.paid_hour
        return summary["uncovered"], summary["cost"] + added_minutes * self._attempt.run.rules.weights.paid

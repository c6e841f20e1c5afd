"""A plan's worker, when it is cancelled, loses its plan, or takes over from another."""

import pytest

from duties.engine.feedback import plan_duties
from duties.engine.verify import result_of
from duties.models import DutyPlan, StoredDuties
from duties.services import solving
from duties.services.plans import Options, cancel_plan, delete_plan, start_plan
from duties.services.stored import load_duties
from duties.tasks import plan_duties as work_on
from jobs.attempt import Attempt
from tests.clocks import AMPLE_SECONDS
from tests.duties.plans import brief_search, finished_plan

pytestmark = pytest.mark.slow


@pytest.fixture
def interrupted(run, monkeypatch):
    """Works on a plan, and calls a function with it once its first duties are stored."""

    def work(interrupt):
        plan = start_plan(run, Options(time_limit=AMPLE_SECONDS))
        store = solving.store_duties

        def store_and_interrupt(*arguments):
            store(*arguments)
            if stored := DutyPlan.objects.first():
                interrupt(stored)

        monkeypatch.setattr(solving, "store_duties", store_and_interrupt)
        work_on(plan.pk)
        return DutyPlan.objects.first()

    return work


def test_cancelling_keeps_the_best_duties(interrupted):
    plan = interrupted(cancel_plan)
    assert plan.status == "cancelled"
    assert len(load_duties(plan).duties) == plan.duty_count > 0


def test_a_deleted_plan_stops_its_worker_and_leaves_nothing(interrupted):
    assert interrupted(delete_plan) is None
    assert not StoredDuties.objects.exists()


def test_a_later_attempt_replaces_the_stored_duties_only_with_better_ones(run, run_tasks, monkeypatch):
    def plan_nothing(*arguments, **options):
        planned = plan_duties(*arguments, **options | {"on_progress": None})
        return planned._replace(result=result_of(planned.result.problem, ()))

    def attempt_with(search):
        monkeypatch.setattr(solving, "plan_duties", search)
        plan.row().update(status="queued")
        with brief_search():
            solving.solve_plan(Attempt.claim(DutyPlan, plan.pk))
        return len(load_duties(plan).uncovered)

    monkeypatch.setattr(solving, "plan_duties", plan_nothing)
    plan = finished_plan(run, run_tasks)
    assert plan.uncovered_count > 0
    assert attempt_with(plan_duties) == 0
    assert attempt_with(plan_nothing) == 0

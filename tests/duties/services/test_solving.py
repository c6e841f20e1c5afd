"""A plan's worker, when it is cancelled, loses its plan, or takes over from another."""

import pytest

from duties.engine.feedback import plan_duties
from duties.engine.verify import result_of
from duties.models import DutyPlan, StoredDuties
from duties.services import solving
from duties.services.plans import cancel_plan, delete_plan, start_plan
from duties.services.stored import load_duties
from duties.tasks import plan_duties as work_on
from jobs.attempt import Attempt
from tests.duties.plans import brief_search, finished_plan
from turnus.base.control import Progress

pytestmark = pytest.mark.slow


@pytest.fixture
def interrupted(run, monkeypatch):
    """Works on a plan, and calls a function with it once the search has reported duties."""

    def work(interrupt):
        def search(*arguments, on_progress, should_stop, **options):
            planned = plan_duties(*arguments, **options)
            on_progress(Progress(1.0, "Searching", planned.result.cost, lambda: planned))
            plan.refresh_from_db()
            assert (plan.status, plan.has_result) == ("running", True)
            interrupt(plan)
            told_to_stop.append(should_stop())
            return planned

        plan, told_to_stop = start_plan(run), []
        monkeypatch.setattr(solving, "plan_duties", search)
        with brief_search():
            work_on(plan.pk)
        assert told_to_stop == [True]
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

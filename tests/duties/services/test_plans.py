"""Starting a plan, and what becomes of it as its run and its rules change."""

import pytest

from drafts.services.drafts import copy_result
from duties.engine.figures import summary_of
from duties.engine.rule_sets import AUSTRIAN, EUROPEAN
from duties.engine.rules import Limits
from duties.engine.verify import verify
from duties.forms.plan import PlanForm
from duties.models import DutyPlan, RuleSet, StoredDuties
from duties.services.plans import Options, cancel_plan, delete_plan, save_suited_blocks, start_plan
from duties.services.rule_sets import save_rules
from duties.services.stored import load_blocks, load_duties
from scheduling.services.continuing import search_longer, store_edited
from scheduling.services.downloads import result_download
from scheduling.services.results import load_schedule
from tests.duties.plans import finished_plan, plan_with_changed_blocks
from tests.years.stored import finished_year
from turnus.base.errors import InputError
from years.services.years import delete_year

pytestmark = pytest.mark.slow
OURS = EUROPEAN.model_copy(update={"name": "Ours"})


def trips_driven(plan):
    return {event.trip_id for duty in load_duties(plan).duties for event in duty.events if event.trip_id}


def test_one_click_takes_the_european_example_and_every_terminal_and_a_double_click_starts_one(run):
    plan = start_plan(run)
    assert (plan.rules, plan.relief_points, plan.time_limit, plan.suit_blocks) == (EUROPEAN, None, 10, False)
    assert start_plan(run) == plan
    assert start_plan(run, Options(seed=1)) != plan


def test_one_click_takes_the_last_used_set_that_still_exists(run, operator):
    ours = save_rules(operator, OURS)
    start_plan(run, Options("austrian"))
    start_plan(run, Options(ours.key))
    assert start_plan(run, Options(seed=1)).rules == OURS
    ours.row.delete()
    assert start_plan(run, Options(seed=2)).rules == AUSTRIAN


def test_bad_options_are_named(run, other_operator):
    for options, cause in [
        (Options(save_rules(other_operator, OURS).key), "no set of rules"),
        (Options(relief_points=["A", "Nowhere"]), "“Nowhere”"),
        (Options(time_limit=float("nan")), "time limit"),
    ]:
        with pytest.raises(InputError, match=cause):
            start_plan(run, options)
    assert not run.duty_plans.exists()


@pytest.mark.parametrize(
    ("state", "cause"),
    [({"status": "running"}, "may still change"), ({"vehicles": None}, "no blocks"), ({"method": "audit"}, "An audit")],
)
def test_only_a_finished_schedule_of_all_buses_has_duties(run, state, cause):
    vars(run).update(state)
    with pytest.raises(InputError, match=cause):
        start_plan(run)


def test_the_form_starts_as_one_click_or_like_an_earlier_plan(run):
    def sent_back(form):
        sent = PlanForm(run, {field.name: field.value() for field in form})
        assert sent.is_valid()
        return start_plan(run, sent.options())

    assert sent_back(PlanForm(run)) == start_plan(run)
    earlier = start_plan(run, Options("austrian", ["B"], 7, 3, suit_blocks=True))
    assert earlier.relief_points == ["B"]
    assert sent_back(PlanForm(run, like=earlier)) == earlier


def test_a_plan_outlasts_its_rules_and_a_longer_search_but_not_its_operator(run, operator, run_tasks):
    ours = save_rules(operator, OURS)
    plan = finished_plan(run, run_tasks, rule_set=ours.key)
    save_rules(operator, OURS.model_copy(update={"limits": Limits(work=60)}), ours.row)
    search_longer(run)
    plan.refresh_from_db()
    duties = load_duties(plan)
    assert (plan.status, plan.rules, duties.problem.rules) == ("done", OURS, OURS)
    assert verify(duties.problem, duties.plan) == []
    assert plan.summary == summary_of(duties)
    assert trips_driven(plan) == load_schedule(run).trip_ids
    operator.delete()
    assert not any(model.objects.exists() for model in (DutyPlan, StoredDuties, RuleSet))


def test_drivers_change_only_at_the_chosen_relief_points(run, run_tasks):
    def ends(**options):
        problem = load_duties(finished_plan(run, run_tasks, **options)).problem
        return {problem.places[piece.destination].id for piece in problem.pieces}

    assert ends() - ends(relief_points=["A"]) == {"B"}


def test_an_edited_result_and_a_years_day_have_duties(run, operator, run_tasks):
    year = finished_year(operator, run_tasks)
    for source in (store_edited(run, load_schedule(run)), year.days.first().run):
        assert trips_driven(finished_plan(source, run_tasks)) == load_schedule(source).trip_ids
    delete_year(year)
    assert DutyPlan.objects.count() == 1


def test_a_queued_plan_ends_at_once_and_has_no_blocks_to_save(run):
    cancel_plan(plan := start_plan(run))
    plan.refresh_from_db()
    assert (plan.status, plan.has_result) == ("cancelled", False)
    with pytest.raises(InputError, match="has changed the blocks"):
        save_suited_blocks(plan)


def test_changed_blocks_become_an_ordinary_result_once_and_the_original_stays(run, owner, run_tasks):
    original = load_schedule(run)
    plan = plan_with_changed_blocks(run, run_tasks)
    suited = save_suited_blocks(plan)
    assert save_suited_blocks(plan) == suited
    assert load_schedule(suited) == load_blocks(plan).schedule != original
    duties = load_duties(plan).duties
    delete_plan(plan)
    copy = suited.duty_plans.get()
    assert (load_duties(copy).duties, copy.status, copy.blocks_changed) == (duties, "done", False)
    assert load_schedule(run) == original
    assert (suited.continues, suited.number) == (run, 2)
    assert b"New " in result_download(suited, "blocks.csv").content
    assert copy_result(suited, owner).blocks.count() == original.vehicles

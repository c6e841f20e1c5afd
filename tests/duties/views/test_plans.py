"""The pages of a plan of duties."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from duties.models import DutyPlan
from duties.services.plans import Options, start_plan
from scheduling.models import Run
from tests.duties.plans import finished_plan, plan_with_changed_blocks
from tests.scheduling.markup import Markup

pytestmark = pytest.mark.slow


def url(name, thing, *more):
    return reverse(f"duties:{name}", args=[thing.operator.slug, thing.pk, *more])


def test_a_planner_starts_the_first_plan_with_one_click_and_can_cancel_and_delete_it(run, as_owner, as_viewer):
    assertContains(as_owner.get(run.get_absolute_url()), f'action="{url("new", run)}"')
    assertNotContains(as_owner.get(run.get_absolute_url()), ">Duties</a>")
    assertNotContains(as_viewer.get(run.get_absolute_url()), "Plan duties")
    assertContains(as_viewer.get(url("of_run", run)), "No duties yet")

    page = as_owner.post(url("new", run), follow=True)
    plan = run.duty_plans.get()
    assertContains(page, "Waiting for a free worker")
    assertContains(page, "choose others")
    assertNotContains(as_owner.get(run.get_absolute_url()), "Plan duties")
    assertContains(as_viewer.get(run.get_absolute_url()), ">Duties</a>")
    assert as_owner.get(url("cards", plan)).status_code == 404
    assert as_owner.get(url("file", plan, "duties.csv")).status_code == 404

    assertContains(as_owner.post(url("cancel", plan), follow=True), "was cancelled before it had any")
    assert as_owner.get(url("progress", plan))["HX-Refresh"] == "true"
    assertRedirects(as_owner.post(url("delete", plan)), url("of_run", run))
    assert as_owner.get(url("progress", plan))["HX-Redirect"].endswith("/scenarios/")


def test_options_are_checked_and_a_further_plan_starts_from_those_of_an_earlier_one(run, as_owner):
    options = {"rule_set": "austrian", "relief_points": ["A"], "time_limit": 0, "seed": 3}
    assertContains(as_owner.post(url("new", run), options), "field-error")
    as_owner.post(url("new", run), options | {"time_limit": 7})
    first = run.duty_plans.get()
    assert (first.rule_set_key, first.relief_points, first.time_limit, first.seed) == ("austrian", ["A"], 7, 3)
    start_plan(run, Options(seed=9))
    seeds = [as_owner.get(url("new", run), {"like": like}).context["form"]["seed"].value() for like in (first.pk, "x")]
    assert seeds == [3, 9]


def test_a_run_that_is_still_going_says_why_it_has_no_duties(run, as_owner):
    Run.objects.filter(pk=run.pk).update(status="running")
    assertContains(as_owner.get(url("of_run", run)), "The blocks may still change")
    assertContains(as_owner.post(url("new", run)), "The blocks may still change")
    assert not run.duty_plans.exists()


def test_every_link_of_a_plan_leads_somewhere_and_the_best_so_far_is_drawn_on_request(run, run_tasks, as_viewer):
    earlier = start_plan(run)
    plan = finished_plan(run, run_tasks)
    page = as_viewer.get(url("of_run", run))
    links = {link["href"] for link in Markup(page.text).all("a") if "/duties/" in link["href"]}
    assert {earlier.get_absolute_url(), url("card", plan, plan.duty_count), url("file", plan, "duties.csv")} <= links
    # The feed of these tests has no zip, which TODS needs.
    assertContains(as_viewer.get(url("file", plan, "duties-tods.zip"), follow=True), "could not write")
    assert {as_viewer.get(link).status_code for link in links if "tods" not in link} == {200}
    assert {as_viewer.get(url("card", plan, number)).status_code for number in (0, plan.duty_count + 1)} == {404}

    DutyPlan.objects.filter(pk=plan.pk).update(status="running")
    assertContains(as_viewer.get(url("progress", plan)), f"So far, {plan.duty_count} duties")
    assertNotContains(as_viewer.get(url("plan", plan)), "duty-gantt")
    assertContains(as_viewer.get(url("plan", plan), {"so-far": ""}), "duty-gantt")
    assertContains(as_viewer.get(url("card", plan, 1)), "not final")


def test_changed_blocks_show_their_saving_and_open_as_a_result(run, run_tasks, as_owner, as_viewer):
    plan = plan_with_changed_blocks(run, run_tasks)
    page = as_owner.get(url("plan", plan))
    assertContains(page, "saves 30 EUR a day")
    assert {"1,250", "1,220", "Open the changed blocks"} <= set(Markup(page.text).texts)
    assertNotContains(as_viewer.get(url("plan", plan)), "Open the changed blocks")

    opened = as_owner.post(url("save_blocks", plan))
    plan.refresh_from_db()
    assertRedirects(opened, plan.suited_run.get_absolute_url())
    assertContains(as_viewer.get(url("plan", plan)), "Open the changed blocks")
    compare = reverse("scheduling:compare", args=[run.operator.slug])
    comparison = as_viewer.get(compare, {"run": [run.pk, plan.suited_run_id]}).text
    assert "(run 2)" in comparison
    assert "by hand" not in comparison.lower()

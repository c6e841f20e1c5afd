import pytest
from django.utils.html import escape
from pytest_django.asserts import assertContains, assertNotContains

from jobs.attempt import Attempt
from scheduling.engine.model.costs import PLACEHOLDER_COSTS
from scheduling.models import FrozenProblem, Run
from scheduling.services.frozen import freeze
from scheduling.services.results import store_result
from tests.scheduling.priced_day import MEASURED, priced_result
from tests.scheduling.scenarios import queued_run


@pytest.fixture
def running(feed):
    """Gives the attempt of a run that has stored the priced day."""

    def start(**keys):
        run, result = queued_run(feed), priced_result(**keys)
        FrozenProblem.objects.all().delete()
        freeze(run.scenario, result.problem)
        Run.objects.update(consumption_factor=1, battery_factor=1)
        attempt = Attempt.claim(Run, run.pk)
        store_result(attempt, result)
        return attempt

    return start


def test_a_run_in_progress_shows_its_cost_so_far(as_owner, url, running):
    run = running().run
    assertContains(as_owner.get(url("run_progress", run.pk)), "1 bus, costing 397 EUR a day; within 1.8% of the best")
    assertContains(as_owner.get(url("run_card", run.pk)), "397 EUR a day so far")


def test_a_run_for_cost_says_nothing_of_the_fewest_buses_before_it_has_a_schedule(as_owner, url, feed):
    run = queued_run(feed, other_settings={"objective": "cost"})
    Attempt.claim(Run, run.pk).report("searching", 2, None, 28)
    for page in ("run_progress", "run_card"):
        assertNotContains(as_owner.get(url(page, run.pk)), "needed")


def test_every_page_of_a_finished_run_has_its_cost(as_owner, url, running):
    attempt = running()
    attempt.finish()
    run = attempt.run
    pages = [url("run", run.pk), url("scenario", run.scenario_id), url("compare"), url("scenarios")]
    for address in (*pages, url("result_file", run.pk, "report.html")):
        page = as_owner.get(address)
        for words in ("397 EUR", "ithin 1.8% of the best", "41.8%"):
            assertContains(page, words)
        for words in ("Proven fewest", "smallest fleet", "Placeholder"):
            assertNotContains(page, words)


def test_placeholders_and_the_days_planned_on_are_named(as_owner, url, running):
    attempt = running(costs=PLACEHOLDER_COSTS.model_dump(), **MEASURED)
    attempt.finish()
    run = attempt.run
    for address in (url("run", run.pk), url("scenario", run.scenario_id), url("scenarios")):
        assertContains(as_owner.get(address), ">Placeholder prices<", count=1)
    page = as_owner.get(url("run", run.pk))
    assertContains(page, escape("against 0.0% for today's blocks. Those are the days that the schedule was planned on"))
    assertContains(as_owner.get(url("compare")), "13.3%, planned on them (today 0.0%)")


@pytest.mark.slow
def test_a_solve_for_cost_charts_its_cost_and_is_listed_with_it(as_owner, url, solve, operator):
    winter = operator.seasons.filter(name="winter")
    run = solve(other_settings={"objective": "cost"}, seasons=list(winter)).runs.get()
    assert run.progress[-1][3] == round(run.figures["cost"])
    assertContains(as_owner.get(url("run", run.pk)), "Best cost so far")
    assertContains(as_owner.get(operator.get_absolute_url()), f"for {run.figures['cost']:,.0f}")

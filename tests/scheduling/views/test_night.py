import pytest
from pytest_django.asserts import assertContains, assertNotContains

from scheduling.engine.night import planner
from scheduling.models import PlannedNight
from tests.scheduling.scenarios import queued_run
from tests.scheduling.tariffs import priced_run


@pytest.fixture
def run(feed, run_tasks):
    return priced_run(feed, run_tasks)


def test_the_worker_plans_the_night_so_that_no_page_need(as_viewer, as_outsider, url, run, monkeypatch):
    monkeypatch.delattr(planner, "plan_night")
    cost = f"{run.figures['energy_kwh'] / 4:,.2f} EUR"
    assertContains(as_viewer.get(url("night", run.pk)), cost)
    assertContains(as_viewer.get(url("compare")), cost)
    assertContains(as_viewer.get(url("result_file", run.pk, "report.html")), cost)
    assertContains(as_viewer.get(url("night.csv", run.pk)), "Garage", run.vehicles)
    assert {as_outsider.get(url(name, run.pk)).status_code for name in ("night", "night.csv")} == {404}


def test_a_run_stored_without_its_night_gets_it_on_the_first_visit(as_owner, url, run):
    cost = run.figures.pop("day_cost")
    run.save()
    PlannedNight.objects.all().delete()
    assertContains(as_owner.get(url("night", run.pk)), "Every bus is full for its next pull-out")
    run.refresh_from_db()
    assert (run.figures["day_cost"], PlannedNight.objects.count()) == (pytest.approx(cost), 1)


def test_without_plugs_or_a_tariff_the_page_says_what_it_assumes(as_owner, url, feed, run_tasks):
    with run_tasks():
        run = queued_run(feed)
    page = as_owner.get(url("night", run.pk))
    assertContains(page, "each bus is assumed to have its own, of 50 kW")
    assertContains(page, "This scenario has no tariff")
    assertNotContains(page, "Saving")
    assertNotContains(as_owner.get(url("compare")), "The night")


@pytest.mark.parametrize(
    ("state", "words"),
    [({}, "still going"), ({"status": "failed", "error": "x"}, "failed"), ({"status": "cancelled"}, "was cancelled")],
)
def test_a_run_without_a_final_schedule_has_no_night(as_owner, url, feed, state, words):
    run = queued_run(feed)
    type(run).objects.update(season="winter", **state)
    assertContains(as_owner.get(url("night", run.pk)), words)
    assert as_owner.get(url("bill.json", run.pk)).status_code == 404

"""What every page of a run shares, and the answer with which its first page leads."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from imports.gtfs.report import KmSource
from scheduling.engine.model.estimates import ESTIMATED, PARTLY_ESTIMATED
from scheduling.models import Run
from scheduling.services.continuing import store_edited
from scheduling.services.estimates import estimates_of
from scheduling.services.results import load_schedule
from scheduling.services.scenarios import start_runs
from scheduling.templatetags.run_tabs import TASKS
from tests.scheduling.markup import Markup
from tests.scheduling.scenarios import queued_run

pytestmark = pytest.mark.slow


def links(response):
    return {link["href"] for link in Markup(response.text).all("a")}


def test_every_tab_keeps_the_seasons_the_downloads_and_the_warnings(winter, as_viewer, url):
    scenario = winter.scenario
    scenario.selection["input_warnings"] = ["Some trips are odd (2 trips, such as 'a'). Check them.", "So is the day."]
    scenario.save()
    for view in (page.view for pages in TASKS.values() for page in pages):
        addresses = {run: reverse(view, args=[run.operator.slug, run.pk]) for run in scenario.runs.all()}
        page = as_viewer.get(addresses[winter])
        assert links(page) >= {*addresses.values(), url("result_file", winter.pk, "blocks.csv")}
        assert {"Some trips are odd.", "See all 2 warnings", "So is the day.", *TASKS} <= set(Markup(page.text).texts)


def test_an_earlier_run_keeps_the_seasons_of_its_own_time(winter, as_viewer):
    earlier = {run.get_absolute_url() for run in winter.scenario.runs.all()}
    later = start_runs(winter.scenario)
    every = earlier | {run.get_absolute_url() for run in later}
    assert links(as_viewer.get(winter.get_absolute_url())) & every == earlier
    assert links(as_viewer.get(later[0].get_absolute_url())) & every == every - earlier


def test_search_longer_is_offered_to_a_planner_where_a_gap_remains(winter, as_owner, as_viewer):
    address = winter.get_absolute_url()
    assertNotContains(as_owner.get(address), "Search longer")
    Run.objects.filter(pk=winter.pk).update(figures=winter.figures | {"lower_bound": 1, "status": "feasible"})
    assertContains(as_owner.get(address), "A longer search may save one bus, but no more.")
    assertContains(as_owner.get(address), "Search longer")
    assertNotContains(as_viewer.get(address), "Search longer")


def test_without_chargers_no_page_counts_plugs(solve, as_viewer, url):
    scenario = solve(chargers=[])
    run = scenario.runs.first()
    for address in (url("run", run.pk), url("scenario", scenario.pk), url("result_file", run.pk, "report.html")):
        assertNotContains(as_viewer.get(address), "0 of 0")


def test_estimated_lengths_say_so_on_the_result_and_in_the_comparison(winter, as_viewer, url):
    pages = url("run", winter.pk), url("scenario", winter.scenario_id)
    before = [as_viewer.get(page).text.count(ESTIMATED) for page in pages]
    feed = winter.scenario.feed
    feed.report = {"km_sources": {KmSource.STOPS: 48}}
    feed.save()
    assert (before, [as_viewer.get(page).text.count(ESTIMATED) for page in pages]) == ([1, 2], [2, 3])


@pytest.mark.parametrize("name", ["report.html", "sheets.html"])
def test_estimated_lengths_say_so_in_the_files_that_people_read(winter, as_viewer, url, name):
    assertContains(as_viewer.get(url("result_file", winter.pk, name)), f"The lengths of empty runs are {ESTIMATED}.")


@pytest.mark.parametrize(("routes", "remark"), [(["1"], ""), (["2"], ESTIMATED), ([], PARTLY_ESTIMATED)])
def test_only_the_scenarios_own_trips_count_as_estimated(feed, routes, remark):
    run = queued_run(feed, routes=routes)
    feed.trips.filter(route_id="2").update(km_source=KmSource.STOPS)
    feed.report = {"km_sources": {KmSource.SHAPE: 24, KmSource.STOPS: 24}}
    feed.save()
    assert estimates_of(run.scenario).trips == remark


def test_an_edited_result_says_so_on_its_page_and_in_the_comparison(winter, as_viewer, url):
    edited = store_edited(winter, load_schedule(winter))
    assertContains(as_viewer.get(edited.get_absolute_url()), "Edited by hand, and verified.")
    texts = Markup(as_viewer.get(url("compare"), {"run": [winter.pk, edited.pk]}).text).texts
    assert texts[texts.index("Edited by hand") :][:3] == ["Edited by hand", "–", "Yes"]
    assert {"Winter (run 2, edited)", "By hand"} <= set(texts)

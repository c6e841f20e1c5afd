"""The form, the page and the downloads of a year."""

import io
import re
import zipfile

import pytest
from django.urls import reverse

from imports.models import FeedArchive
from scheduling.engine.model.tariff import Tariff
from scheduling.models import Scenario
from tests.scheduling.scenarios import queued_scenario
from tests.years.stored import finished_year, queued_year, year_feed
from turnus.base.seasons import SEASONS
from years.models import Year

pytestmark = pytest.mark.slow


def address(name, operator, *keys):
    return reverse(name, args=[operator.slug, *keys])


def submit(client, operator, source, **changes):
    page = f"{address('years:new', operator)}?from={source}"
    proposed = {field.name: field.value() for field in client.get(page).context["form"]}
    return client.post(page, {name: value for name, value in (proposed | changes).items() if value is not None})


@pytest.mark.parametrize(("lat", "july"), [(49.2, "summer"), (-16.9, "winter")])
def test_the_form_proposes_the_seasons_of_the_hemisphere_and_solves_nothing(as_teammate, operator, lat, july):
    feed = year_feed(operator, lat)
    response = submit(as_teammate, operator, f"feed-{feed.pk}", month_3="summer")
    year = Year.objects.get()
    assert response.url == year.get_absolute_url()
    assert (year.seasons.months[6].name, year.seasons.months[2].name) == (july, "summer")
    assert (year.status, year.days.count(), year.inputs.settings.minimises_cost) == ("queued", 0, True)
    assert "Waiting for a free worker" in as_teammate.get(response.url).text


def test_a_year_from_a_scenario_has_its_routes_and_rules_in_the_weather_given(as_teammate, operator, run_tasks):
    scenario = queued_scenario(year_feed(operator), routes=["10"], min_layover_seconds=120, seasons=[])
    weather = {f"temperature_{month}": 2 for month in range(1, 13)} | {"coldest_day": -15}
    with run_tasks():
        submit(as_teammate, operator, f"scenario-{scenario.pk}", time_limit=1, **weather)
    year = Year.objects.get()
    days = [(day.run.engine_season().temperature, len(day.planned.dates)) for day in year.days.all()]
    assert days == [(-15, 0), (2, 10)]
    assert {day.scenario.min_layover_seconds for day in year.days.all()} == {120}
    assert year.warnings
    assert any("-15" in text or "−15" in text for text in year.days.first().scenario.input_warnings)
    assert "coldest day" in as_teammate.get(year.get_absolute_url()).text


@pytest.mark.parametrize(
    ("changes", "sized_for"),
    [
        ({}, None),
        ({"first_day": "2026-03-02"}, "winter"),
        ({"first_day": "2026-03-02", "sizes_for_all_seasons": None}, None),
    ],
)
def test_dates_with_no_winter_still_size_the_fleet_for_it(as_teammate, operator, changes, sized_for):
    submit(as_teammate, operator, f"feed-{year_feed(operator).pk}", **changes)
    assert Year.objects.get().seasons.coldest == SEASONS.get(sized_for)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"first_day": "2026-03-05", "last_day": "2026-03-01"}, "The last day is before the first."),
        ({"first_day": "2027-01-01"}, "No trip runs then."),
        ({"temperature_1": 3}, "Give a temperature for every month"),
        ({"month_2": "monsoon"}, "monsoon is not one of the available choices"),
    ],
)
def test_a_wrong_choice_is_named_and_nothing_is_saved(as_teammate, operator, changes, message):
    assert message in submit(as_teammate, operator, f"feed-{year_feed(operator).pk}", **changes).text
    assert not Scenario.objects.exists()


def test_a_feed_with_no_depot_is_refused(as_teammate, operator):
    feed = year_feed(operator)
    operator.depots.all().delete()
    assert "None of your depots is near" in submit(as_teammate, operator, f"feed-{feed.pk}").text


def test_each_date_opens_its_schedule_which_no_list_shows(as_owner, operator, run_tasks):
    year = finished_year(operator, run_tasks, other_settings={"objective": "cost"})
    page = as_owner.get(year.get_absolute_url()).text
    assert "The year needs 1 bus" in page
    links = re.findall(r'<a class="date[^"]*" href="([^"]+)" title="([^.]+)\.', page)
    assert len(links) == 12
    schedule = as_owner.get(next(url for url, title in links if title == "Sat 7 Mar 2026"))
    assert (schedule.context["run"].season, schedule.context["run"].scenario.trip_count) == ("spring", 1)
    assert year.get_absolute_url() in schedule.text
    for name in ("scheduling:block", "scheduling:sheet"):
        assert ">Years</a>" in as_owner.get(address(name, operator, schedule.context["run"].pk, 1)).text
    by_cost = as_owner.get(year.get_absolute_url(), {"show": "cost"}).context["calendar"]
    assert by_cost.most == f"{max(day.figures.amounts.cost for day in year.days.all()):.0f}"
    for name in ("overview", "scheduling:scenarios", "scheduling:compare"):
        assert "Town" not in as_owner.get(address(name, operator)).text
    as_owner.post(address("scheduling:delete_scenario", operator, year.days.first().scenario_id))
    assert Scenario.objects.count() == 5


def test_a_bus_that_is_out_until_after_the_next_pull_out_is_warned_of(as_viewer, operator, run_tasks):
    stop_times = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n" + "".join(
        f"{trip},{hour}:00:00,{hour}:00:00,A,1\n{trip},{hour}:30:00,{hour}:30:00,B,2\n"
        for trip, hour in (("out", 4), ("back", 28), ("007", 9), ("tram", 8))
    )
    year = finished_year(operator, run_tasks, year_feed(operator, stop_times=stop_times))
    page = as_viewer.get(year.get_absolute_url()).text
    assert "is short of 1 bus" in page
    assert "and 1 more after its worst night" in page


def test_the_totals_give_the_cost_of_energy_apart(as_viewer, operator, run_tasks):
    year = finished_year(operator, run_tasks, other_settings={"objective": "cost"})
    tariff = Tariff(((0, 0.25),), currency="CHF")
    totals = year.summary.totals.model_copy(update={"energy_cost": 1234})
    summary = year.summary.model_copy(update={"tariff": tariff, "totals": totals})
    Year.objects.update(stored_summary=summary.model_dump(mode="json"))
    page = as_viewer.get(year.get_absolute_url()).text
    assert "1,234 CHF at the tariff" in page
    assert "without energy" in page


def test_the_downloads_hold_all_dates(as_viewer, operator, run_tasks):
    year = finished_year(operator, run_tasks)
    gtfs, tods = (as_viewer.get(address("years:file", operator, year.pk, name)) for name in ("gtfs.zip", "tods.zip"))
    trips = zipfile.ZipFile(io.BytesIO(gtfs.content)).read("trips.txt").decode()
    assert all(re.search(f"{trip}.*,B1", trips) for trip in ("out", "back", "007"))
    assert "trips_supplement.txt" in zipfile.ZipFile(io.BytesIO(tods.content)).namelist()
    assert as_viewer.get(address("years:file", operator, year.pk, "other.zip")).status_code == 404


def test_a_feed_that_cannot_be_exported_spoils_no_plan(as_viewer, operator, run_tasks):
    feed = year_feed(operator)
    FeedArchive.objects.all().delete()
    year = finished_year(operator, run_tasks, feed)
    assert year.is_done
    assert (
        "upload the feed again" in as_viewer.get(address("years:file", operator, year.pk, "gtfs.zip"), follow=True).text
    )


def test_the_page_cancels_resumes_and_deletes(as_teammate, operator):
    year = queued_year(year_feed(operator))
    assert "is not finished" in as_teammate.post(address("years:cancel", operator, year.pk), follow=True).text
    assert as_teammate.get(address("years:progress", operator, year.pk))["HX-Refresh"] == "true"
    assert "Planning the year" in as_teammate.post(address("years:resume", operator, year.pk), follow=True).text
    assert "No years yet" in as_teammate.post(address("years:delete", operator, year.pk), follow=True).text
    gone = as_teammate.get(address("years:progress", operator, year.pk))
    assert (gone.status_code, gone["HX-Redirect"]) == (404, address("years:list", operator))

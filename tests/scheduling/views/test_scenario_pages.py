from datetime import timedelta

import pytest
from pytest_django.asserts import assertContains, assertNotContains

from scheduling.models import Block, ChargingEvent, Scenario
from tests.scheduling.scenarios import queued_scenario


def shown_values(response):
    """What a browser would send if the form were submitted as shown."""
    return {field.name: field.value() for field in response.context["form"] if field.value() is not None}


@pytest.fixture
def defaults(as_owner, url, feed):
    return shown_values(as_owner.get(url("new_scenario")))


def test_one_click_queues_three_seasons_of_the_busiest_day(as_owner, url, defaults, feed, operator):
    response = as_owner.post(url("new_scenario"), defaults, follow=True)
    scenario = Scenario.objects.get()
    assert (scenario.day, scenario.trip_count) == (feed.busiest_day, feed.busiest_day_trips)
    assert [run.season for run in scenario.runs.filter(status="queued")] == ["spring", "summer", "winter"]
    assert len(scenario.selection["chargers"]) == operator.chargers.count()
    assert scenario.params == {}
    assertContains(response, "Waiting for a free worker", count=3)


def test_a_depot_in_another_town_is_not_ticked(as_owner, url, defaults, operator):
    own = operator.depots.first()
    operator.depots.create(name="Far", lat=own.lat + 2, lon=own.lon)
    page = as_owner.get(url("new_scenario"))
    assertContains(page, "Far")
    assert shown_values(page)["depots"] == defaults["depots"]


def test_a_day_without_service_is_explained(as_owner, url, defaults, feed):
    day = feed.last_day + timedelta(days=1)
    assertContains(as_owner.post(url("new_scenario"), defaults | {"day": day}), f"No trips run on {day:%A} {day}")
    assert not Scenario.objects.exists()


@pytest.mark.parametrize(
    "change",
    [
        {"depots": []},
        {"seasons": []},
        {"time_limit": "nan"},
        {"time_limit": 0},
        {"routes": ["none"]},
        {"feed": "x"},
        {"detour_factor": 0.5},
        {"method": "gga", "gga-max_iterations": -1},
    ],
)
def test_a_bad_choice_is_marked_on_its_field(as_owner, url, defaults, change):
    response = as_owner.post(url("new_scenario"), defaults | change)
    assert list(response.context["form"].errors) == [list(change)[-1]]
    assert not Scenario.objects.exists()


def test_another_operators_bus_and_sites_are_refused(as_owner, url, defaults, other_operator):
    depot = other_operator.depots.create(name="Theirs", lat=0, lon=0)
    theirs = {"bus": other_operator.vehicle_types.get().pk, "depots": [depot.pk]}
    assert set(as_owner.post(url("new_scenario"), defaults | theirs).context["form"].errors) == set(theirs)


def test_without_a_feed_the_form_says_what_to_do(as_owner, url):
    assertContains(as_owner.get(url("new_scenario")), "Upload a GTFS feed first")


def test_a_copy_has_the_originals_choices(as_owner, url, feed):
    original = queued_scenario(feed, name="Base", seed=7, chargers=[], min_layover_seconds=120)
    as_owner.post(url("new_scenario"), shown_values(as_owner.get(url("copy_scenario", original.pk))))
    copy = Scenario.objects.exclude(pk=original.pk).get()
    assert copy.name == "Base (2)"
    for kept in ("selection", "params", "seed", "day", "min_layover_seconds", "trip_count", "seasons"):
        assert getattr(copy, kept) == getattr(original, kept)


def test_the_comparison_follows_when_the_last_run_ends(as_owner, url, feed):
    scenario = queued_scenario(feed)
    first = scenario.runs.first()
    as_owner.post(url("cancel_run", first.pk))
    card = as_owner.get(url("run_card", first.pk))
    assertContains(card, "Cancelled before it had a schedule")
    assertNotContains(card, "hx-get")
    as_owner.post(url("cancel_scenario", scenario.pk))
    assert as_owner.get(url("run_card", first.pk)).headers["HX-Refresh"] == "true"


def test_running_again_keeps_the_earlier_results(as_owner, url, scenario, run_tasks):
    with run_tasks():
        as_owner.post(url("run_again", scenario.pk))
    page = as_owner.get(url("scenario", scenario.pk))
    assertContains(page, "Seasons compared")
    assertContains(page, "Winter (run 2)")
    assert [(run.number, run.has_result) for run in page.context["earlier_runs"]] == [(1, True)] * 3


def test_deleting_asks_first_and_then_leaves_nothing(as_owner, url, scenario):
    assertContains(as_owner.get(url("delete_scenario", scenario.pk)), "its 3 runs will be deleted")
    assert Block.objects.exists()
    as_owner.post(url("delete_scenario", scenario.pk))
    assert not any(model.objects.exists() for model in (Scenario, Block, ChargingEvent))

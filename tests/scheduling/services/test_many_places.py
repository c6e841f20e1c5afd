"""A scenario with many places is saved without its matrices, and ends up the same as one with few."""

import json

import pytest
from django.db.models import F

from imports.models import TripLinks
from scheduling import deadhead_recipe, deadheads
from scheduling.models import FrozenDeadheads, Run
from scheduling.services import frozen
from scheduling.services.counterparts import start_counterpart
from scheduling.services.deadheads import DeadheadChoice
from scheduling.services.downloads import result_download
from scheduling.services.frozen import finish_freezing, problem_json, scenario_outline
from scheduling.services.trade_off import start_trade_off
from tests.imports.road_files import imported_roads, saved_table
from tests.scheduling.scenarios import queued_run, queued_scenario
from turnus.base.errors import InputError

LINKED = {"other_settings": {"follow_transfers": True}, "method": "auto", "params": {}}


@pytest.fixture
def many_places(monkeypatch):
    return lambda: monkeypatch.setattr(deadhead_recipe, "MOST_PLACES_AT_ONCE", 1)


def link_two_trips(feed):
    feed.trips.update(source_trip_id=F("trip_id"))
    TripLinks.objects.create(feed=feed, pairs=[["1-A-6", "1-B-7"]])


def facts(scenario):
    scenario.refresh_from_db()
    events = set(scenario.charging_events.values_list("charger", "time"))
    return json.loads(problem_json(scenario)) | {"name": ""}, events, scenario.deadhead_warnings


@pytest.mark.parametrize("sources", [(), ("table",), ("network",), ("network", "table")])
def test_it_gives_the_same_problem_and_warnings_even_if_its_sources_go(feed, operator, many_places, sources):
    makers = {"network": imported_roads, "table": saved_table}
    uploads = {source: makers[source](operator) for source in sources}
    problem, events, warnings = facts(queued_scenario(feed, deadheads=DeadheadChoice(**uploads)))
    many_places()
    scenario = queued_scenario(feed, deadheads=DeadheadChoice(**uploads))
    for upload in uploads.values():
        upload.delete()
    assert not scenario_outline(scenario).has_deadheads
    assert facts(scenario) == (problem, set(), warnings)
    frozen._matrices.cache_clear()
    for _ in range(2):
        finish_freezing(scenario)
    assert facts(scenario) == (problem, events, warnings)
    assert scenario.charging_events.count() == len(events)


def test_recovery_before_a_link_is_cut_once_the_deadheads_are_known(feed, many_places):
    link_two_trips(feed)
    expected = facts(queued_scenario(feed, min_layover_seconds=3600, **LINKED))
    assert "Recovery time is cut" in expected[2][0]
    many_places()
    scenario = queued_scenario(feed, min_layover_seconds=3600, **LINKED)
    finish_freezing(scenario)
    assert facts(scenario) == expected


def test_saving_it_and_its_pages_work_out_no_deadheads(feed, many_places, monkeypatch, as_owner):
    many_places()
    monkeypatch.setattr(deadheads, "distance_matrix_km", lambda *places: pytest.fail("a matrix was built"))
    scenario = queued_scenario(feed)
    assert "Not counted yet" in as_owner.get(scenario.get_absolute_url()).text
    assert as_owner.get(scenario.runs.first().get_absolute_url()).status_code == 200


def test_the_points_of_its_trade_off_share_its_deadheads(feed, many_places):
    many_places()
    origin = queued_run(feed, method="auto", params={}, other_settings={"objective": "cost"})
    origin.row().update(status="done", vehicles=4, lower_bound=3)
    origin.refresh_from_db()
    start_trade_off(origin)
    point = origin.trade_off_points.first()
    assert not scenario_outline(point).has_deadheads
    assert facts(point)[0]["deadhead_km"] == facts(origin.scenario)[0]["deadhead_km"] != []


def test_a_model_that_is_too_large_is_still_refused_at_once(feed, many_places, monkeypatch):
    many_places()
    monkeypatch.setattr("scheduling.engine.methods.milp.limits.BYTES_PER_ARC", 2**50)
    with pytest.raises(InputError, match="binary variables"):
        queued_scenario(feed, method="milp", params={})
    assert not FrozenDeadheads.objects.exists()


def test_a_counterpart_shares_the_deadheads_until_the_last_of_them_is_deleted(feed, many_places):
    many_places()
    feed.trips.update(block_id="7")
    scenario = queued_scenario(feed)
    twin, expected = start_counterpart(scenario), facts(scenario)
    scenario.delete()
    assert facts(twin) == expected
    twin.delete()
    assert not FrozenDeadheads.objects.exists()


@pytest.mark.slow
def test_a_worker_solves_it_and_the_runs_problem_lacks_the_links_that_it_dropped(feed, many_places, run_tasks):
    many_places()
    link_two_trips(feed)
    feed.trips.filter(trip_id="1-A-6").update(arrival=9 * 3600)
    with run_tasks():
        scenario = queued_scenario(feed, time_limit=0.5, **LINKED)
    run = Run.objects.filter(scenario=scenario).first()
    assert run.has_result
    assert scenario.charging_events.exists()
    assert b'"next"' in problem_json(scenario)
    assert b'"next"' not in result_download(run, "problem.json").content

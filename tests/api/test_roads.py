import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduling.models import Scenario
from scheduling.services.frozen import scenario_problem
from tests.api.conftest import refusal
from tests.imports.road_files import TABLE, bent_road, imported_roads, saved_table


def from_a_to_b(scenario):
    problem = scenario_problem(Scenario.objects.get(pk=scenario["id"]))
    return problem.deadhead_seconds[0, 1] / 60, problem.deadhead_km[0, 1]


def test_a_scenario_takes_its_deadheads_from_uploaded_roads_at_a_band(planner, feed, run_tasks):
    with run_tasks():
        queued = planner.upload("/road-networks", file=SimpleUploadedFile("bent.osm", bent_road())).json()
    network = planner.get(f"/road-networks/{queued['id']}").json()
    assert (queued["status"], queued["road_km"], network["status"]) == ("queued", None, "ready")
    estimated, slowest, night = (
        planner.post("/scenarios", feed=feed.pk, **choices).json()
        for choices in ({}, {"road_network": network["id"]}, {"road_network": network["id"], "road_band": "night"})
    )
    assert [each["road_band"] for each in (estimated, slowest, night)] == ["", "afternoon", "night"]
    assert from_a_to_b(estimated)[1] < from_a_to_b(night)[1] == pytest.approx(network["road_km"], abs=0.01)
    assert from_a_to_b(night)[0] < from_a_to_b(slowest)[0]
    assert "Garage" in slowest["deadhead_warnings"][0]
    assert (estimated["road_network"], estimated["deadhead_warnings"]) == (None, [])


def test_a_scenario_takes_its_deadheads_from_an_uploaded_table(planner, feed):
    table = planner.upload("/deadhead-tables", file=SimpleUploadedFile("ours.csv", TABLE)).json()
    scenario = planner.post("/scenarios", feed=feed.pk, deadhead_table=table["id"]).json()
    assert (scenario["deadhead_table"], from_a_to_b(scenario)) == (table["id"], (41, 17.5))
    assert "lacks 5 of 6 deadheads" in scenario["deadhead_warnings"][0]
    assert planner.delete(f"/deadhead-tables/{table['id']}").status_code == 204
    assert planner.items("/deadhead-tables") == []


def test_only_the_operator_s_own_ready_sources_and_known_bands_are_taken(planner, feed, operator, other_operator):
    wrong = {"road_network": imported_roads(other_operator).pk, "deadhead_table": saved_table(other_operator).pk}
    body = refusal(planner.post("/scenarios", feed=feed.pk, road_band="teatime", **wrong), 422)
    assert set(body["fields"]) == {"road_network", "deadhead_table", "road_band"}
    failed = imported_roads(operator, b"no roads")
    assert "road_network" in refusal(planner.post("/scenarios", feed=feed.pk, road_network=failed.pk), 422)["fields"]

"""Uploading roads and deadhead tables, and a network's page."""

from datetime import timedelta

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from imports import roads
from imports.models import DeadheadFile, RoadData, RoadNetwork
from imports.road_page.scatter import scatter
from jobs.liveness import SILENCE
from jobs.recovery import recover_all
from tests.imports.road_files import TABLE, bent_road, imported_roads
from tests.scheduling.scenarios import small_feed
from turnus.base.errors import InputError

BENT_KM = 18.4  # two legs: 0.07 and 0.03 degrees north, each with 0.1 degrees east or west


@pytest.fixture
def upload(as_owner, operator, run_tasks):
    def post(path, name, content):
        with run_tasks():
            response = as_owner.post(f"/o/{operator.slug}/roads/{path}", {"file": SimpleUploadedFile(name, content)})
        return as_owner.get(response.url) if response.status_code == 302 else response

    return post


def test_an_uploaded_extract_becomes_a_stored_graph(upload, operator):
    page = upload("new/", "bent.osm", bent_road())
    network = operator.road_networks.get()
    assert (network.name, network.status) == ("bent", "ready")
    assert roads.load_graph(network).road_km == pytest.approx(BENT_KM, abs=0.1)
    assert "18 km of connected roads" in page.text
    assert "OpenStreetMap contributors" in page.text


def test_a_file_that_is_no_extract_fails_with_its_cause_and_is_not_kept(upload, operator):
    assert "notes.txt: is not an OpenStreetMap extract" in upload("new/", "notes.txt", b"hello").text
    assert not RoadData.objects.exists()
    with pytest.raises(InputError, match="not ready"):
        roads.load_graph(operator.road_networks.get())


def test_a_network_whose_worker_died_is_built_by_another(operator, run_tasks):
    roads.save_extract(operator, bent_road(), "bent.osm", "Bent")
    RoadNetwork.objects.update(status="importing", attempts=1, heartbeat_at=timezone.now() - SILENCE)
    with run_tasks():
        recover_all(timedelta(minutes=1))
    assert list(RoadNetwork.objects.values_list("status", "attempts")) == [("ready", 2)]


def test_a_table_is_saved_whole_or_not_at_all(upload, operator):
    assert "row 3" in upload("deadhead-tables/new/", "ours.csv", TABLE + b"B,A,soon,3\n").text
    assert not DeadheadFile.objects.exists()
    assert "Saved “ours”" in upload("deadhead-tables/new/", "ours.csv", TABLE).text
    assert roads.load_table(operator.deadhead_tables.get()).rows == (("A", "B", 41, 17.5),)


def test_the_page_compares_the_places_on_the_map_at_the_chosen_band(as_viewer, operator):
    small_feed(operator)
    address = imported_roads(operator).get_absolute_url()
    slowest, night = as_viewer.get(address, {"band": "teatime"}), as_viewer.get(address, {"band": "night"})
    comparison = slowest.context["comparison"]
    assert (comparison.band.name, comparison.pairs) == ("afternoon", 2)
    assert comparison.roads.km == pytest.approx(2 * BENT_KM, abs=0.2)
    assert night.context["comparison"].roads.hours < comparison.roads.hours
    assert "−40%" in slowest.text  # the straight line is 11.1 km
    assert "is estimated: Garage." in slowest.text


def test_a_network_of_another_town_says_so(as_viewer, operator):
    small_feed(operator)
    network = imported_roads(operator, bent_road((40, 10), (40.1, 10)))
    assert "nothing to compare" in as_viewer.get(network.get_absolute_url()).text


def test_a_pair_s_path_follows_the_road_unless_an_end_is_off_the_map(as_viewer, operator):
    small_feed(operator)
    address = imported_roads(operator).get_absolute_url() + "path/"
    between_stops = as_viewer.get(address, {"origin": 1, "destination": 2})
    assert (50.07, 10.1) in between_stops.context["map"]["path"]
    assert f"{BENT_KM} km in" in between_stops.text
    assert "Off the map" in as_viewer.get(address, {"origin": 0, "destination": 2}).text
    assert as_viewer.get(address, {"origin": 9, "destination": 2}).context["map"]["ends"] == []


def test_the_chart_has_one_round_scale_and_marks_low_estimates():
    chart = scatter(np.array([5.0, 20.0]), np.array([10.0, 15.0]))
    assert [label for *_, label in chart.ticks] == ["0", "5", "10", "15", "20"]
    assert chart.dots == [(25, 50, True), (100, 25, False)]

"""The worker's part: roads, and a second attempt."""

from dataclasses import replace

import pytest

from imports.models import RoadData
from operators.deletion import why_needed
from roads.extract import read_roads
from routing.exports.itinerary import Itinerary
from routing.kinds import SERVICE_RUNS, TOURS
from routing.models import RoutingRun
from routing.tasks import solve_run
from tests.roads.maps import SQUARE, one_way_square
from tests.routing.exports.samples import small_itinerary

pytestmark = pytest.mark.usefixtures("counted_clock")


def solved(run):
    solve_run(run.pk)
    run.refresh_from_db()
    assert (run.status, run.error) == ("done", "")
    return Itinerary.from_json(run.itinerary)


def square_network(operator):
    network = operator.road_networks.create(name="Square", status="ready")
    RoadData.objects.create(network=network, content=read_roads(one_way_square()).to_bytes())
    operator.depots.update(lat=SQUARE[1][0], lon=SQUARE[1][1])
    operator.chargers.update(lat=SQUARE[1][0], lon=SQUARE[1][1])
    return network


def test_a_route_follows_the_one_way_streets_and_keeps_its_network(queue, operator):
    network = square_network(operator)
    (route,) = solved(queue(SERVICE_RUNS, b"name,lat,lon\nCorner,49.01,18.5\n", roads=network.pk)).journeys
    assert [point for point in route.line if point in SQUARE.values()] == [SQUARE[node] for node in (1, 2, 3, 4, 1)]
    assert 3.6 < route.km < 3.8  # round the square; there and back would be 2.2
    assert "run “places”" in why_needed(network)


def test_a_sight_off_the_map_is_reached_in_a_straight_line_with_a_warning(queue, operator):
    run = queue(TOURS, b"name,lat,lon,score\nHill,49.1,18.5,5\n", roads=square_network(operator).pk)
    (leg,) = solved(run).journeys
    assert leg.line == (SQUARE[1], (49.1, 18.5), SQUARE[1])
    assert any("off the map" in note and "Hill" in note for note in run.notes)


def test_a_second_attempt_keeps_a_better_itinerary_of_the_first(queue):
    run = queue(TOURS, b"name,lat,lon,score\nAbbey,53.04,-0.16,1\n")
    better = replace(small_itinerary(), amount_name="score")
    RoutingRun.objects.update(attempt=1, progress=[[0.5, better.amount]], itinerary=better.to_json())
    assert solved(run) == better

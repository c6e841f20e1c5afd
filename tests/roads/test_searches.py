import heapq
import random

import numpy as np
import pytest

from roads.arrival import arrival_time
from roads.bands import BANDS, band_named
from roads.comparison import compare_with_straight
from roads.extract import read_roads
from roads.matrix import road_travel
from roads.paths import road_path
from tests.roads.maps import HOP_KM, SQUARE, one_way_square, osm, random_town
from tests.shared_data import shared_file
from turnus.base.errors import InputError
from turnus.base.geo import distance_matrix_km, km_along

HOUR = 3600
FAR_AWAY = (49.1, 18.5)


def drive(moment, free_seconds):
    """Written apart from `arrival_time`, an hour at a time: bands change on the hour."""
    while True:
        factor = [band.speed_factor for band in BANDS if band.start_seconds <= moment % (24 * HOUR)][-1]
        left = HOUR - moment % HOUR
        if free_seconds <= left * factor:
            return moment + free_seconds / factor
        moment, free_seconds = (moment // HOUR + 1) * HOUR, free_seconds - left * factor


def dijkstra(graph, start, departure):
    arrivals, waiting = {}, [(departure, start)]
    while waiting:
        moment, node = heapq.heappop(waiting)
        if node not in arrivals:
            arrivals[node] = moment
            for edge in range(*graph.first_edge[node : node + 2]):
                heapq.heappush(waiting, (drive(moment, graph.free_seconds[edge]), graph.head[edge]))
    return arrivals


def named(*points):
    return *np.array(points).T, [f"Place {number}" for number in range(len(points))]


@pytest.fixture(scope="module")
def square():
    return read_roads(one_way_square())


@pytest.fixture(scope="module")
def terre_haute():
    return read_roads(shared_file("roads/terre-haute.osm.pbf"))


def assert_as_quick_as_dijkstra(graph, departure, chance):
    start, *goals = chance.sample(np.flatnonzero(graph.can_stop).tolist(), 25)
    arrivals = dijkstra(graph, start, departure)
    assert len(arrivals) == graph.nodes
    for goal in goals:
        path = road_path(graph, (graph.lat[start], graph.lon[start]), (graph.lat[goal], graph.lon[goal]), departure)
        assert path.seconds == pytest.approx(arrivals[goal] - departure)
        assert path.km == pytest.approx(km_along(*np.array(path.points).T)[-1])


@pytest.mark.parametrize("hour", [3, 7, 10, 15, 18, 24, 31])
def test_a_star_is_as_quick_as_dijkstra_while_the_band_changes(hour):
    assert_as_quick_as_dijkstra(read_roads(random_town(hour)), hour * HOUR - 90, random.Random(hour))


def test_a_star_is_as_quick_as_dijkstra_in_a_real_town(terre_haute):
    assert_as_quick_as_dijkstra(terre_haute, 7 * HOUR - 200, random.Random(0))


@pytest.mark.parametrize("seed", range(4))
def test_the_matrix_agrees_with_single_paths(seed):
    graph, chance = read_roads(random_town(seed)), random.Random(seed)
    points = [(graph.lat[node] + 0.0002, graph.lon[node]) for node in chance.sample(range(graph.nodes), 7)]
    points += [points[0], (points[0][0] + 0.00001, points[0][1])]
    travel, departure = road_travel(graph, *named(*points)).travel, 15 * HOUR - 100
    for origin, destination in np.ndindex(travel.km.shape):
        path = road_path(graph, points[origin], points[destination], departure)
        assert travel.km[origin, destination] == pytest.approx(path.km)
        assert arrival_time(travel, origin, destination, departure) - departure == pytest.approx(path.seconds)


def test_a_one_way_street_makes_the_way_back_longer_and_the_peak_slower(square):
    roads = road_travel(square, *named(SQUARE[1], SQUARE[2]))
    assert roads.travel.km == pytest.approx(np.array([[0, HOP_KM], [2.571, 0]]), abs=0.001)
    assert roads.seconds_in(band_named("night"))[0, 1] == pytest.approx(80, abs=0.1)
    assert roads.seconds_in(band_named(None))[0, 1] == pytest.approx(80 / 0.7, abs=0.1)
    assert (roads.off_map, roads.warnings) == ((), ())


def test_the_quickest_path_need_not_be_the_shortest():
    graph = read_roads(osm(SQUARE, ([1, 2], "highway=living_street"), ([1, 4, 3, 2], "highway=primary")))
    assert SQUARE[3] in road_path(graph, SQUARE[1], SQUARE[2], 0).points


def test_a_place_off_the_map_takes_the_estimate_and_is_named(square):
    roads = road_travel(square, *named(SQUARE[1], FAR_AWAY, SQUARE[2]))
    assert roads.off_map == (1,)
    assert roads.warnings[0].endswith("estimated: Place 1.")
    assert roads.travel.km[0] == pytest.approx([0, 10 * HOP_KM * 1.35, HOP_KM], abs=0.001)
    assert roads.travel.seconds[:, 1, 0] == pytest.approx(roads.travel.km[1, 0] * 120)
    assert road_path(square, SQUARE[1], FAR_AWAY, 0) is None


def test_an_extract_of_another_area_is_pointed_out(square):
    assert "Does the road extract cover" in road_travel(square, *named(FAR_AWAY, (50, 8))).warnings[0]
    with pytest.raises(InputError, match="nothing to compare"):
        compare_with_straight(square, *named(FAR_AWAY, SQUARE[1]))


def test_the_comparison_adds_up_the_pairs_on_the_map(square):
    compared = compare_with_straight(square, *named(SQUARE[1], SQUARE[2], FAR_AWAY), band=band_named("night"))
    assert (compared.places, compared.pairs, len(compared.warnings)) == (2, 2, 1)
    assert (compared.roads.km, compared.roads.speed_kmh) == pytest.approx((3.683, 50), abs=0.001)
    assert compared.straight.km_error == pytest.approx(2 * HOP_KM / 3.683 - 1, abs=0.001)
    assert compared.estimate.time_error == pytest.approx((2.7 * HOP_KM / 30) / (3.683 / 50) - 1, abs=0.001)
    assert compared.straight.too_quick == 0.5


def test_real_roads_are_somewhat_longer_than_straight_lines(terre_haute):
    nodes = random.Random(1).sample(range(terre_haute.nodes), 30)
    lat, lon, names = named(*zip(terre_haute.lat[nodes], terre_haute.lon[nodes], strict=True))
    km, straight = road_travel(terre_haute, lat, lon, names).travel.km, distance_matrix_km(lat, lon)
    assert (km >= straight).all()
    assert 1.15 < km.sum() / straight.sum() < 1.6

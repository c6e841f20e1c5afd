import numpy as np
import pytest

from imports.gtfs.shapes import Shape
from tests.imports.gtfs.small_feed import (
    HOP_KM,
    ROUTES,
    STOP_TIMES,
    TRIPS,
    calls,
    report_of,
    small_feed,
    trip,
)
from turnus.base.geo import KM_PER_DEGREE

UNITS_PER_KM = {"km": 1, "metres": 1000, "miles": 0.62137, "feet": 3280.84}
RING = [(0, 0), (2, 0), (2, 2), (0, 2), (0, 0)]


def one_trip(stop_ids="ABC", distances=(), shape=()):
    points = "".join(f"s,{lat},18.5,{order}\n" for order, lat in enumerate(shape))
    feed = small_feed(
        trips=TRIPS + f"r1,week,out,{'s' if shape else ''}\n",
        stop_times=STOP_TIMES + calls("out", stop_ids, distances),
        shapes="shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n" + points,
    )
    return feed, (trip(feed, "out")["km"], trip(feed, "out")["km_source"])


def about(km, source):
    return pytest.approx(km, abs=0.002), source


def degrees(points_in_km):
    return np.array(points_in_km, dtype=float).T / KM_PER_DEGREE


def test_stops_alone_are_stretched_by_a_fifth():
    assert one_trip()[1] == about(2 * HOP_KM * 1.2, "stops x 1.2")


@pytest.mark.parametrize("shape", [(), (49.0, 49.02)], ids=["no shape", "shape"])
@pytest.mark.parametrize("unit", UNITS_PER_KM)
def test_the_unit_of_stated_distances_is_inferred(unit, shape):
    feed, length = one_trip(distances=[km * UNITS_PER_KM[unit] for km in (5, 6.2, 7.4)], shape=shape)
    assert length == about(2.4, "shape_dist_traveled")
    assert f"1 from shape_dist_traveled (in {unit})" in report_of(feed)


def test_each_agency_has_its_own_unit():
    feed = small_feed(
        routes=ROUTES + "r1,1,,3,city\nr2,2,,3,county\n",
        trips=TRIPS + "r1,week,out,\nr2,week,back,\n",
        stop_times=STOP_TIMES + calls("out", "AC", [0, 2500]) + calls("back", "CA", [0, 2.5]),
    )
    assert [*feed.trips["km"]] == [2.5, 2.5]


@pytest.mark.parametrize(
    ("shape", "expected"), [((), about(2.669, "stops x 1.2")), ((49.0, 49.02), about(2.224, "shapes"))]
)
@pytest.mark.parametrize("distances", [[0, 0, 0], [0, 20, 40], [3, 2, 1]])
def test_distances_that_fit_no_unit_are_distrusted(distances, shape, expected):
    feed, length = one_trip(distances=distances, shape=shape)
    assert length == expected
    assert "shape_dist_traveled is ignored" in report_of(feed)


def test_a_shape_of_another_line_is_distrusted():
    feed, length = one_trip(shape=(49.1, 49.2))
    assert length == about(2.669, "stops x 1.2")
    assert "do not follow the trip's stops" in report_of(feed)


@pytest.mark.parametrize(
    ("line", "stops", "km"),
    [
        pytest.param([(0, 0), (9, 0)], [(2, 0.02), (3, 0), (5, -0.02)], 3, id="part of the shape"),
        pytest.param(RING, [(0, 0), (2, 1), (0, 0)], 8, id="loop"),
        pytest.param(RING, [(0, 0), (0, 0)], 8, id="loop with only its terminal"),
        pytest.param(RING, [(2, 1), (0, 1), (1, 0), (2, 1)], 8, id="ring drawn from another point"),
        pytest.param([*RING, *RING[1:], (-1, 0)], [(0, 0), (2, 1), (0, 0)], 8, id="one lap of two"),
        pytest.param([(0, 0), (4, 0), (0, 0)], [(0, 0), (4, 0), (0, 0)], 8, id="out and back"),
        pytest.param([(0, 0), (4, 0), (0, 0)], [(0, 0), (1, 0), (3, 0)], 3, id="only out"),
        pytest.param([(0, 0), (4, 0), (0, 0)], [(1, 0), (4, 0), (2, 0)], 5, id="out and partly back"),
        pytest.param([(0, 0), (3, 0), (3, 4)], [(3, 4), (3, 1), (0, 0)], 7, id="drawn backwards"),
    ],
)
def test_a_trip_is_as_long_as_the_part_of_the_shape_that_it_serves(line, stops, km):
    assert Shape(*degrees(line)).served_km(*degrees(stops)) == pytest.approx(km, abs=0.06)

import bz2
import gzip

import numpy as np
import osmium
import pytest

from roads.extract import read_roads
from roads.graph import RoadGraph
from tests.roads.maps import HOP_KM, SQUARE, one_way_square, osm
from turnus.base import limits
from turnus.base.errors import InputError

STREET = "highway=residential"


@pytest.fixture
def pbf(tmp_path):
    path = tmp_path / "square.osm.pbf"
    with osmium.SimpleWriter(path) as writer:
        for entity in osmium.FileProcessor(osmium.io.FileBuffer(one_way_square(), "osm")):
            writer.add(entity)
    return path


def test_formats_are_recognised_by_content(pbf):
    xml = one_way_square()
    declaration, opening, *nodes, way, closing = xml.splitlines()
    nodes_last = b"".join([declaration, opening, way, *reversed(nodes), closing])
    for source in (
        pbf,
        pbf.read_bytes(),
        xml,
        b"\xef\xbb\xbf" + xml,
        gzip.compress(xml),
        bz2.compress(xml),
        nodes_last,
    ):
        assert read_roads(source).road_km == pytest.approx(3.683, abs=0.001)


@pytest.mark.parametrize(
    "other",
    [([3, 4], STREET), ([2, 3], f"{STREET} oneway=yes"), ([2, 3], "highway=cycleway"), ([2, 99, 3], STREET)],
    ids=["island", "no way back", "closed", "leaves the extract"],
)
def test_only_the_largest_strongly_connected_part_is_kept(other):
    assert read_roads(osm(SQUARE, ([1, 2], STREET), other)).road_km == pytest.approx(HOP_KM, abs=0.001)


def test_a_bollard_cuts_a_road():
    graph = read_roads(osm(SQUARE, ([1, 2, 3, 4], STREET), node_tags={3: "barrier=bollard"}))
    assert graph.road_km == pytest.approx(HOP_KM, abs=0.001)


def test_a_place_snaps_to_the_middle_of_a_long_road_and_not_to_a_motorway():
    graph = read_roads(osm(SQUARE, ([1, 2], "highway=motorway"), ([2, 3, 4, 1], STREET)))
    _, km = graph.snap(np.array([49.005, 49.005]), np.array([18.51, 18.5]))
    assert km[0] < 0.05
    assert km[1] > 0.5


def test_a_graph_survives_storage():
    graph = read_roads(one_way_square())
    stored = graph.to_bytes()
    np.testing.assert_equal(vars(RoadGraph.from_bytes(stored)), vars(graph))
    with pytest.raises(InputError, match="damaged"):
        RoadGraph.from_bytes(stored[:-50])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"name,lat,lon\n", "is not an OpenStreetMap extract"),
        (one_way_square()[:-30], "is damaged or cut short"),
        (gzip.compress(one_way_square(), mtime=0)[:-30], "is damaged or cut short"),
        (one_way_square().replace(b'lat="49.0', b'lat="north'), "is damaged"),
        (one_way_square().replace(b'ref="2', b'ref="two'), "is damaged"),
        (osm(SQUARE, ([1, 2], "highway=footway")), "has no road that a bus may use"),
        (osm(SQUARE, ([1, 2], "highway=motorway")), "has no roads on which a bus can drive there and back"),
        (osm({}, ([1, 2], STREET)), "has roads but not their nodes"),
        (osm({-1: SQUARE[1], -2: SQUARE[2]}, ([-1, -2], STREET)), "has roads but not their nodes.*ids above 0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_extract_gets_one_clear_error(content, cause):
    with pytest.raises(InputError, match=f"^city.osm: {cause}"):
        read_roads(content, "city.osm")


def test_a_pbf_cut_short_is_refused(pbf):
    with pytest.raises(InputError, match="cut short"):
        read_roads(pbf.read_bytes()[:-20])


def test_oversized_extracts_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROADS_MB", 1)
    monkeypatch.setattr(limits, "MAX_ROAD_EDGES", 10)
    padded = one_way_square() + b" " * limits.MB
    with pytest.raises(InputError, match="larger than the limit of 1 MB"):
        read_roads(padded)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read_roads(gzip.compress(padded))
    with pytest.raises(InputError, match="limit of 10 road segments"):
        read_roads(one_way_square())

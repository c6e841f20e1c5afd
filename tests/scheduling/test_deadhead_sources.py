import pytest

from imports.deadheads import read_deadheads
from imports.sites.site import Site
from roads.bands import band_named
from roads.extract import read_roads
from scheduling.assemble import DEFAULT_BUS, build_problem
from scheduling.deadheads import DeadheadEstimate, PlaceNames, RoadDeadheads, TableDeadheads
from tests.imports.gtfs.small_feed import MONDAY, small_feed
from tests.roads.maps import osm

A, C, DEPOT = range(3)  # the depot is off the map


@pytest.fixture(scope="module")
def build():
    timetable = small_feed().timetable(MONDAY)

    def built(deadheads):
        warnings, sites = [], [Site("North yard", "depot", "", 49.05, 18.5)]
        problem = build_problem(
            timetable, sites, [DEFAULT_BUS], name="", deadheads=deadheads, on_warning=warnings.append
        )
        return problem.deadhead_seconds / 60, problem.deadhead_km, warnings

    return built


@pytest.fixture(scope="module")
def graph():
    return read_roads(osm({1: (49, 18.5), 2: (49.02, 18.5)}, ([1, 2], "highway=residential")))


def table(*rows):
    return read_deadheads("\n".join(["from,to,minutes,km", *rows]).encode(), "ours.csv")


def test_roads_are_taken_at_the_slowest_band_unless_another_is_chosen(build, graph):
    minutes, km, _ = build(RoadDeadheads(graph))
    assert (minutes[A, C], km[A, C]) == (8, 2.224)
    assert build(RoadDeadheads(graph, band_named("night")))[0][A, C] == 6


def test_a_place_off_the_map_takes_the_scenarios_own_estimate(build, graph):
    estimate = DeadheadEstimate(2, 20)
    minutes, km, warnings = build(RoadDeadheads(graph, fallback=estimate))
    assert (minutes[DEPOT, A], km[DEPOT, A]) == (34, 11.12)
    assert "North yard" in warnings[0]


def test_a_table_names_places_by_id_or_name_and_the_rest_falls_back(build):
    rows = table("A,C,9.5,3", "north YARD,Zilinska,20,", "A,B,1,1", "A,A,4,1", "A,Nowhere,1,1")
    minutes, km, warnings = build(TableDeadheads(rows))
    assert (minutes[A, C], km[A, C]) == (9.5, 3)
    assert (minutes[DEPOT, C], km[DEPOT, C]) == (20, 4.503)
    assert (minutes[C, A], km[C, A], minutes[A, A]) == (7, 3.002, 0)
    assert warnings == [
        "ours.csv: no stop or site is called 'Nowhere'; those rows are left out.",
        "ours.csv lacks 4 of 6 deadheads, such as from Námestie to North yard. They come from the estimate.",
    ]


def test_the_slowest_of_several_rows_counts_and_gaps_may_come_from_roads(build, graph):
    minutes, km, _ = build(TableDeadheads(table("A,C,12,3", "Námestie,C,10,4"), RoadDeadheads(graph)))
    assert (minutes[A, C], km[A, C], km[C, A]) == (12, 3, 2.224)


def test_an_id_mangled_by_a_spreadsheet_is_found_unless_another_stop_has_it():
    names = PlaceNames()
    for stop_id, place in (("007", 0), ("08", 1), ("8", None), ("1.1", 2), ("11", 3)):
        names.add(stop_id, "", place)
    assert [names.find(text) for text in ("7", "7.0", "8", "11.0", "9")] == [{0}, {0}, set(), {3}, None]

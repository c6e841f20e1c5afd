"""Waits at a trip's ends, from the feed through the problem to the pages and the export."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import pytest

from imports.gtfs.waits import Wait
from imports.models import TripWaits
from imports.sites.read import read_sites
from imports.storage import load_feed_data
from scheduling.assemble import DEFAULT_BUS, build_problem
from scheduling.charts.battery import block_detail
from scheduling.engine.day_cost.lateness import KnockOn, Link, measured_overruns
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.engine.schedule import Kind
from scheduling.engine.solution.link_tables import overrun_table
from scheduling.exports.feed.gtfs import WARNINGS_FILE, gtfs_zip
from scheduling.exports.sheets import sheets_html
from tests.imports.gtfs.small_feed import FREQUENCIES, MONDAY, ROUTES, STOP_TIMES, TRIPS, feed_zip, small_feed
from tests.imports.uploads import imported
from tests.scheduling.exports.feed.scheduled import REAL_FEEDS, SITES, files, real, rows, scheduled
from turnus.base.clock import parse_clock
from turnus.base.errors import InputError

ONE_BLOCK = "route_id,service_id,trip_id,block_id\nr1,week,out,7\nr1,week,back,7\n"
LINKED = "from_trip_id,to_trip_id,transfer_type\nout,back,4\n"


def validator_overlaps(content):
    """The pairs that block_trips_with_overlapping_stop_times reports among the trips of one service."""
    calls, blocks = defaultdict(list), defaultdict(list)
    for call in sorted(rows(content, "stop_times.txt"), key=lambda call: int(call["stop_sequence"])):
        calls[call["trip_id"]].append((call["arrival_time"], call["departure_time"]))
    for trip in rows(content, "trips.txt"):
        if trip.get("block_id") and (own := calls[trip["trip_id"]]) and all(own[0] + own[-1]):
            first, last = (tuple(map(parse_clock, call)) for call in (own[0], own[-1]))
            blocks[trip["block_id"], trip["service_id"]].append((first, last, trip["trip_id"]))
    return [
        (one[2], other[2])
        for trips in blocks.values()
        for one, other in combinations(sorted(trips), 2)
        if one[1][1] > other[0][0] and one[1] != other[0]
    ]


def turning(out_ends, back_begins):
    """A trip to C and one back, with these arrivals and departures there."""
    return STOP_TIMES + f"out,7:30:00,7:30:00,A,1,\nout,{out_ends},C,2,\nback,{back_begins},C,1,\nback,9:00,9:00,A,2,\n"


def problem_of(feed, warn=lambda warning: None):
    sites = read_sites(SITES, stops=feed.stops).sites
    return build_problem(feed.timetable(MONDAY), sites, [DEFAULT_BUS], name="small", on_warning=warn)


def test_a_trip_spans_its_waits_and_the_file_has_passengers_times_only_where_they_differ():
    document = problem_to_dict(problem_of(small_feed()))
    out, back = document["trips"]
    keys = ("departure", "passenger_departure", "passenger_arrival", "arrival")
    assert [out[key] for key in keys] == [*map(parse_clock, ("7:59", "8:00", "8:10", "8:12"))]
    assert back.keys() & keys == {"departure", "arrival"}
    assert problem_to_dict(problem_from_dict(document)) == document
    out["passenger_arrival"] = out["arrival"] + 1
    with pytest.raises(InputError, match="trip 'out' needs departure, passenger_departure"):
        problem_from_dict(document)


def test_pages_and_sheets_show_the_passengers_times():
    result, _ = scheduled(feed_zip())
    [block] = result.schedule.blocks
    assert next(block.of_kind(Kind.TRIP)).start == parse_clock("7:59")
    for html in (sheets_html(result), block_detail(result.problem, block)):
        assert '<tr class="is-trip"><td>08:00</td><td>08:10</td>' in html


def test_overruns_are_taken_against_the_passengers_times():
    problem = problem_of(small_feed())
    trips = replace(problem.trips, running_seconds=((720,) * 20, ()))
    problem = replace(problem, trips=trips, measured_days=tuple(f"2024-01-{day:02}" for day in range(1, 21)))
    assert measured_overruns(problem)[0, 0] == overrun_table(problem)[0][0, 0] == 120
    assert KnockOn(problem).minutes(Link(0, slack=0)) == 2


@pytest.mark.parametrize("waits", [("8:00,8:00", "7:55,8:05"), ("8:00,8:10", "8:05,8:05")])
def test_trips_whose_waits_overlap_get_two_buses_and_keep_their_stop_times(waits):
    result, feed = scheduled(feed_zip(stop_times=turning(*waits)))
    export = gtfs_zip(result, feed)
    assert result.schedule.vehicles == 2
    assert validator_overlaps(export) == []
    assert files(export)["stop_times.txt"] == files(feed.content)["stop_times.txt"]


@pytest.mark.parametrize("trips", [{}, {"trips": ONE_BLOCK}])
def test_a_layover_that_both_trips_repeat_stays_between_them(trips):
    result, feed = scheduled(feed_zip(stop_times=turning("8:00,8:10", "8:00,8:10"), **trips))
    export = gtfs_zip(result, feed)
    assert result.schedule.vehicles == 1
    assert replace(result.problem, min_layover_seconds=600).can_follow(0, 1)
    assert validator_overlaps(export) == []
    assert files(export)["stop_times.txt"] == files(feed.content)["stop_times.txt"]
    assert WARNINGS_FILE not in files(export)


@pytest.mark.parametrize(
    "tables",
    [
        {"trips": ONE_BLOCK},
        {"transfers": LINKED},
        {"trips": ONE_BLOCK, "frequencies": FREQUENCIES + "back,8:10,8:11,600\n"},
    ],
)
def test_a_feeds_own_block_stays_possible_and_its_export_loses_the_overlap(tables):
    result, feed = scheduled(feed_zip(stop_times=turning("8:00,8:08", "8:02,8:10"), **tables))
    export = gtfs_zip(result, feed)
    assert result.schedule.vehicles == 1
    assert validator_overlaps(feed.content) == ([("out", "back")] if "trips" in tables else [])
    assert validator_overlaps(export) == []
    there = [call for call in rows(export, "stop_times.txt") if call["stop_id"] == "C"]
    times = [parse_clock(call[key]) for call in there for key in ("arrival_time", "departure_time")]
    assert times == [*map(parse_clock, ("8:00", "8:00", "8:10", "8:10"))]
    assert "loses the waits between 1 pair of trips" in files(export)[WARNINGS_FILE].decode()


def test_a_placeholder_for_a_first_arrival_keeps_no_bus():
    warnings = []
    problem = problem_of(small_feed(stop_times=turning("8:00,8:00", "00:00:00,8:10")), warnings.append)
    assert problem.can_follow(0, 1)
    assert "490 min of 'back'" in warnings[0]


def test_a_wait_may_cross_midnight_and_never_runs_backwards():
    calls = STOP_TIMES + "out,23:58,00:02,A,1,\nout,0:30,0:20,C,2,\nback,,9:00,C,1,\nback,9:10,,A,2,\n"
    assert small_feed(stop_times=calls).waits == {"out": Wait(240, 0)}


def test_an_export_warns_of_two_route_types_of_one_mode_in_a_block():
    routes = ROUTES + "r1,1,Town line,3,city\nr2,2,Express,702,city\n"
    export = gtfs_zip(*scheduled(feed_zip(routes=routes, trips=TRIPS + "r1,week,out,\nr2,week,back,\n")))
    assert "more than one route_type, such as B1 (3 and 702)" in files(export)[WARNINGS_FILE].decode()


@pytest.mark.slow
@pytest.mark.parametrize("name", REAL_FEEDS)
def test_real_feeds_gain_no_overlap(name):
    result, feed = real(name)
    assert set(validator_overlaps(gtfs_zip(result, feed))) <= set(validator_overlaps(feed.content))


def test_a_feed_imported_before_waits_were_kept_gets_them_from_its_archive(operator):
    feed = imported(operator, feed_zip())
    assert TripWaits.objects.get().seconds == {"out": [60, 120]}
    TripWaits.objects.all().delete()
    assert load_feed_data(feed, MONDAY).waits == {"out": Wait(60, 120)}
    assert TripWaits.objects.exists()

from collections import defaultdict
from itertools import pairwise

import pytest
from tods_validate import validate_feed

from scheduling.engine.schedule import EMPTY_RUNS
from scheduling.exports.feed.gtfs import gtfs_zip
from scheduling.exports.feed.tods import tods_zip
from tests.imports.gtfs.small_feed import STOP_TIMES, TABLES, feed_zip
from tests.scheduling.exports.feed.scheduled import REAL_FEEDS, real, rows, scheduled
from turnus.base.clock import parse_clock


@pytest.fixture
def findings(tmp_path):
    def validate(tods, gtfs):
        (tmp_path / "tods.zip").write_bytes(tods)
        (tmp_path / "gtfs.zip").write_bytes(gtfs)
        return [found.message for found in validate_feed(tmp_path / "tods.zip", gtfs=tmp_path / "gtfs.zip").findings]

    return validate


def empty_runs(tods):
    """Each with its trip's fields, and its two stops and times."""
    calls = defaultdict(list)
    for row in rows(tods, "stop_times_supplement.txt"):
        calls[row["trip_id"]] += [row["stop_id"], row["departure_time"]]
    return [
        row | {"calls": calls[row["trip_id"]]} for row in rows(tods, "trips_supplement.txt") if row["TODS_trip_type"]
    ]


@pytest.mark.parametrize("name", REAL_FEEDS)
@pytest.mark.slow
def test_real_feeds_validate_and_each_block_goes_from_garage_to_garage(name, findings):
    result, feed = real(name)
    tods, gtfs = tods_zip(result, feed), gtfs_zip(result, feed)
    assert findings(tods, gtfs) == []

    runs = empty_runs(tods)
    assert len(runs) == sum(len(list(block.of_kind(*EMPTY_RUNS))) for block in result.schedule.blocks)
    stations = {row["stop_id"] for row in rows(gtfs, "stops.txt") if row.get("location_type") == "1"}
    assert bool(stations) == (name == "ulm-swu")
    assert not stations & {call for run in runs for call in run["calls"]}

    days = defaultdict(list)
    for run in runs:
        origin, start, destination, end = run["calls"]
        shift = 86_400 if run["block_id"].endswith("-eve") else 0
        step = (parse_clock(start) - shift, parse_clock(end) - shift, origin, destination)
        days[run["block_id"].removesuffix("-eve")].append(step)
    block_of = {row["trip_id"]: row["block_id"] for row in rows(gtfs, "trips.txt")}
    for trip in feed.data.trips.itertuples():
        if block_of.get(trip.trip_id) in days:
            days[block_of[trip.trip_id]].append((trip.departure, trip.arrival, trip.from_stop, trip.to_stop))
    assert len(days) == result.schedule.vehicles
    for steps in days.values():
        steps.sort(key=lambda step: step[:2])
        assert steps[0][2] == steps[-1][3] == "garage-1"
        assert all(earlier[1] <= later[0] for earlier, later in pairwise(steps))


def test_the_supplement_also_fits_the_feed_as_it_was(findings):
    result, feed = scheduled(feed_zip())
    tods = tods_zip(result, feed)
    assert findings(tods, feed.content) == []
    assert [(row["trip_id"], row["block_id"], row["TODS_trip_type"]) for row in rows(tods, "trips_supplement.txt")] == [
        ("out", "B1", ""),
        ("back", "B1", ""),
        ("B1-1-pull_out", "B1", "pull-out"),
        ("B1-4-pull_in", "B1", "pull-back"),
    ]
    garage = rows(tods, "stops_supplement.txt")[0]
    assert list(garage.values()) == ["garage-1", "Yard", "49.000000", "18.530000", "0", "garage"]
    assert rows(tods, "routes_supplement.txt")[0]["agency_id"] == "city"


def test_the_validator_objects_when_a_stop_is_missing(findings):
    tods = tods_zip(*scheduled(feed_zip()))
    assert findings(tods, feed_zip(stops=TABLES["stops"].replace("\nA,", "\nZ,")))


def test_a_pull_out_before_midnight_belongs_to_the_day_before(findings):
    stop_times = STOP_TIMES + "out,0:02,0:02,A,1,\nout,0:12,0:12,C,2,\nback,23:50,23:50,C,1,\nback,24:00,24:00,A,2,\n"
    result, feed = scheduled(feed_zip(stop_times=stop_times))
    tods = tods_zip(result, feed)
    assert findings(tods, gtfs_zip(result, feed)) == []
    pull_out, pull_in = empty_runs(tods)
    assert (pull_out["block_id"], pull_out["calls"]) == ("B1-eve", ["garage-1", "23:56:00", "A", "24:02:00"])
    assert (pull_in["block_id"], pull_in["calls"]) == ("B1", ["A", "24:00:00", "garage-1", "24:06:00"])
    dates = defaultdict(list)
    for row in rows(tods, "calendar_dates_supplement.txt"):
        dates[row["service_id"]].append(row["date"])
    assert (dates[pull_out["service_id"]][0], dates[pull_in["service_id"]][0]) == ("20231231", "20240101")


def test_nothing_added_replaces_a_row_of_the_feed(findings):
    result, feed = scheduled(
        feed_zip(
            stops=TABLES["stops"] + "garage-1,Car park,,,\n",
            routes=TABLES["routes"] + "deadheads,D,,0,city\n",
            trips=TABLES["trips"] + "deadheads,deadheads,B1-1-pull_out,\n",
        )
    )
    tods = tods_zip(result, feed)
    run = empty_runs(tods)[0]
    added = (run["route_id"], run["service_id"], run["trip_id"], run["calls"][0])
    assert added == ("turnus-deadheads", "turnus-deadheads", "turnus-B1-1-pull_out", "turnus-garage-1")
    assert findings(tods, gtfs_zip(result, feed)) == []

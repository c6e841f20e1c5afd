from collections import Counter

import pytest
from tods_validate import validate_feed

from duties.engine.cutting import duty_problem
from duties.engine.rule_sets import NORTH_AMERICAN
from duties.engine.solve import solve
from duties.engine.verify import result_of
from duties.exports.tods import duties_tods_zip
from scheduling.exports.feed.gtfs import gtfs_zip
from scheduling.exports.feed.tods import tods_zip
from tests.imports.gtfs.small_feed import TABLES, feed_zip
from tests.scheduling.exports.feed.scheduled import files, real, rows, scheduled


@pytest.fixture
def validated(tmp_path):
    """Exports the duties, has the standard's validator accept them, and returns the zip."""

    def export(duties, blocks, feed):
        tods = duties_tods_zip(duties, blocks, feed)
        (tmp_path / "tods.zip").write_bytes(tods)
        (tmp_path / "gtfs.zip").write_bytes(gtfs_zip(blocks, feed))
        findings = validate_feed(tmp_path / "tods.zip", gtfs=tmp_path / "gtfs.zip").findings
        assert [found.message for found in findings] == []
        return tods

    return export


def one_duty(**tables):
    blocks, feed = scheduled(feed_zip(**tables))
    problem = duty_problem(blocks.problem, blocks.schedule, NORTH_AMERICAN.model_copy(update={"types": ()}))
    return result_of(problem, (tuple(range(len(problem.pieces))),)), blocks, feed


def events(tods, columns):
    return [" ".join(filter(None, map(row.get, columns.split()))) for row in rows(tods, "run_events.txt")]


@pytest.mark.slow
def test_a_duty_names_the_supplement_s_empty_runs_and_has_the_timetable_s_times(validated):
    duties, blocks, feed = one_duty()
    tods = validated(duties, blocks, feed)
    assert events(tods, "event_type piece_id trip_id start_location end_location") == [
        "Sign-on garage-1 garage-1",
        "Pull-out D1-1 B1-1-pull_out garage-1 A",
        "Trip D1-1 out A C",
        "Break C C",
        "Trip D1-1 back C A",
        "Pull-back D1-1 B1-4-pull_in A garage-1",
        "Sign-off garage-1 garage-1",
    ]
    assert events(tods, "start_time end_time")[2] == "08:00:00 08:10:00"
    assert files(tods)["trips_supplement.txt"] == files(tods_zip(blocks, feed))["trips_supplement.txt"]


@pytest.mark.slow
def test_events_before_midnight_belong_to_the_day_before_in_a_service_that_the_feed_lacks(validated):
    calendar = TABLES["calendar"] + "duties,0,0,0,0,0,1,1,20240101,20240114\n"
    stop_times = TABLES["stop_times"].replace("07:59", "08:00").replace(",08:", ",00:").replace(",09:", ",01:")
    tods = validated(*one_duty(stop_times=stop_times, calendar=calendar))
    assert events(tods, "service_id run_id piece_id block_id event_type")[:3] == [
        "turnus-duties-eve D1-eve Sign-on",
        "turnus-duties-eve D1-eve D1-1 B1-eve Pull-out",
        "turnus-duties D1 D1-1 B1 Trip",
    ]


@pytest.mark.slow
def test_a_driver_crosses_from_one_platform_to_the_next(validated):
    stops = TABLES["stops"] + "C2,Žilinská,49.0201,18.5,\n"
    tods = validated(*one_duty(stops=stops, stop_times=TABLES["stop_times"].replace("09:00:00,C,", "09:00:00,C2,")))
    assert "Travel C C2" in events(tods, "event_type start_location end_location")


@pytest.mark.parametrize("name", ["zilina-2014", "usf-bullrunner"])  # the second has frequencies
@pytest.mark.slow
def test_the_duties_of_real_feeds_validate_and_drive_each_trip_once(name, validated):
    blocks, feed = real(name)
    duties = solve(duty_problem(blocks.problem, blocks.schedule, NORTH_AMERICAN), 0.3, cores=lambda: 1)
    run_events = rows(validated(duties, blocks, feed), "run_events.txt")
    driven = Counter(row["trip_id"] for row in run_events if row["event_type"] == "Trip")
    undriven = [leg.trip_id for each in duties.uncovered for leg in duties.problem.pieces[each.piece].legs]
    assert driven == Counter(blocks.schedule.trip_ids.difference(undriven))
    assert len(driven) > 0.9 * len(blocks.schedule.trip_ids)

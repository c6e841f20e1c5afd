from datetime import date

import pytest

from scheduling.engine.solve import solve
from scheduling.exports.feed.gtfs import gtfs_zip
from tests.clocks import AMPLE_SECONDS
from tests.imports.gtfs.small_feed import (
    CALENDAR,
    FREQUENCIES,
    STOP_TIMES,
    TABLES,
    calls,
    feed_zip,
    zip_of,
)
from tests.scheduling.exports.feed.scheduled import (
    assert_correct_on_every_day,
    files,
    real,
    rows,
    scheduled,
)
from turnus.base import limits
from turnus.base.errors import InputError

TRIPS = "route_id,service_id,trip_id,block_id\n"
EVERY_TEN_MINUTES = FREQUENCIES + "out,06:00:00,06:30:00,600\n"


def exported(content, **choices):
    result, feed = scheduled(content, **choices)
    export = gtfs_zip(result, feed)
    assert_correct_on_every_day(export, result, feed)
    return export


def blocks(export):
    return {row["trip_id"]: row["block_id"] for row in rows(export, "trips.txt")}


@pytest.mark.parametrize("name", ["zilina-2014", "usf-bullrunner"])
@pytest.mark.slow
def test_real_feeds_are_correct_on_every_day_and_other_files_keep_their_bytes(name):
    result, feed = real(name)
    export = gtfs_zip(result, feed)
    assert_correct_on_every_day(export, result, feed)
    before, after = files(feed.content), files(export)
    changed = {file for file in before | after if before.get(file) != after.get(file)}
    assert changed == {"trips.txt"} | ({"stop_times.txt", "frequencies.txt"} if name == "usf-bullrunner" else set())


def test_a_messy_feed_keeps_its_unknown_files_and_columns():
    tables = {f"GTFS/{name}.txt": text.encode() for name, text in TABLES.items()}
    trips = (
        ' Route_ID ;service_id; trip_id ;note\r\n\r\nr1;week; out ;"Žilina, a;b"\r\nr1;week;back\r\nr1;week;back\r\n'
    )
    tables |= {"GTFS/trips.txt": trips.encode("utf-16"), "GTFS/stops.txt": TABLES["stops"].encode("cp1250")}
    extras = {
        "GTFS/logo/bus.png": b"\x89PNG\0",
        "licence.txt": b"Free",
        "__MACOSX/GTFS/._trips.txt": b"\0",
        "../up": b"",
    }
    tidy = 'route_id,service_id,trip_id,note,block_id\nr1,week,out ,"Žilina, a;b",B1\nr1,week,back,,B1\n'
    export = exported(zip_of(tables | extras))
    assert files(export) == {name.removeprefix("GTFS/"): content for name, content in tables.items()} | {
        "logo/bus.png": b"\x89PNG\0",
        "licence.txt": b"Free",
        "trips.txt": tidy.encode(),
    }


def test_new_ids_avoid_the_blocks_of_other_days_and_of_trams():
    content = feed_zip(
        routes=TABLES["routes"] + "r2,T,,0,city\n",
        trips=TRIPS + "r1,week,out,old\nr1,week,back,turnus2-B1\nr1,sat,shop,B1\nr2,week,tram,turnus-B1\n",
        stop_times=TABLES["stop_times"] + calls("shop", "AB") + calls("tram", "AB"),
        calendar=TABLES["calendar"] + "sat,0,0,0,0,0,1,0,20240101,20240114\n",
    )
    assert blocks(exported(content)) == {"out": "turnus2-B1", "back": "turnus2-B1", "shop": "B1", "tram": "turnus-B1"}


def test_a_trip_that_also_runs_on_other_days_shares_no_block_with_their_trips():
    content = feed_zip(
        trips=TRIPS + "r1,daily,out,B1\nr1,week,back,B1\nr1,sat,shop,B1\n",
        stop_times=TABLES["stop_times"] + calls("shop", "AB"),
        calendar=CALENDAR
        + "daily,1,1,1,1,1,1,0,20240101,20240107\nweek,1,1,1,1,1,0,0,20240101,20240107\n"
        + "sat,0,0,0,0,0,1,0,20240101,20240107\n",
    )
    assert blocks(exported(content)) == {"out": "turnus-B1", "back": "turnus-B1", "shop": "B1"}
    result, feed = scheduled(content)
    assert feed.days(result.schedule) == ([date(2024, 1, day) for day in range(1, 6)], [date(2024, 1, 6)])


def test_an_unserved_trip_keeps_its_block():
    content = feed_zip(
        stops=TABLES["stops"] + "Far,Far,52,18.5,\n",
        trips=TRIPS + "r1,week,out,\nr1,week,back,\nr1,week,long,B1\n",
        stop_times=TABLES["stop_times"] + calls("long", ["A", "Far"]),
    )
    assert blocks(exported(content)) == {"out": "turnus-B1", "back": "turnus-B1", "long": "B1"}


def test_only_the_scheduled_frequencies_become_trips():
    export = exported(
        feed_zip(
            routes=TABLES["routes"] + "r2,2,,3,city\n",
            trips=TRIPS + "r1,week,out,loop\nr2,week,back,\n",
            frequencies=EVERY_TEN_MINUTES + "back,07:00:00,08:00:00,1800\n",
        ),
        routes=["1"],
    )
    assert list(blocks(export)) == ["out-freq-0", "out-freq-1", "out-freq-2", "back"]
    assert [row["trip_id"] for row in rows(export, "frequencies.txt")] == ["back"]
    second = [row for row in rows(export, "stop_times.txt") if row["trip_id"] == "out-freq-1"]
    times = [(row["arrival_time"], row["departure_time"]) for row in second]
    assert times == [("06:09:00", "06:10:00"), ("06:15:00", "06:15:00"), ("06:20:00", "06:22:00")]


def test_a_template_may_be_unsorted_partly_timed_and_cross_midnight():
    stop_times = STOP_TIMES + "out,0:05,0:05,C,3,\nout,,,B,2,\nout,23:54,23:55,A,1,\nout,23:54,23:55,A,1,\n"
    frequencies = FREQUENCIES + "out,00:00:00,00:01:00,600\n"
    export = exported(feed_zip(trips=TRIPS + "r1,week,out,\n", stop_times=stop_times, frequencies=frequencies))
    assert [row["arrival_time"] for row in rows(export, "stop_times.txt")] == ["00:00:00", "", "00:10:00"]
    assert "frequencies.txt" not in files(export)


def test_rows_that_name_a_frequency_based_trip_follow_its_departures():
    export = exported(
        feed_zip(
            frequencies=EVERY_TEN_MINUTES,
            transfers="from_trip_id,to_trip_id,transfer_type\nout,back,1\nout,out,4\nback,back,4\n",
            attributions="attribution_id,trip_id,organization_name\na,out,Buses\n",
            translations="table_name,record_id,translation\ntrips,out,Hin\nstops,out,Aus\n",
        )
    )
    departures = ["out-freq-0", "out-freq-1", "out-freq-2"]
    assert [row["from_trip_id"] for row in rows(export, "transfers.txt")] == [*departures, "back"]
    assert [row["record_id"] for row in rows(export, "translations.txt")] == [*departures, "out"]
    assert [row["attribution_id"] for row in rows(export, "attributions.txt")] == [f"a-{id_}" for id_ in departures]


def test_frequencies_do_not_expand_past_the_limits(monkeypatch):
    transfers = "from_trip_id,to_trip_id,transfer_type\nout,out,1\n"
    result, feed = scheduled(feed_zip(frequencies=EVERY_TEN_MINUTES, transfers=transfers))
    monkeypatch.setattr(limits, "MAX_TABLE_ROWS", 8)
    with pytest.raises(InputError, match=r"transfers\.txt: would have 9 rows"):
        gtfs_zip(result, feed)


def test_a_departure_does_not_take_the_id_of_a_tram():
    content = feed_zip(
        routes=TABLES["routes"] + "r2,T,,0,city\n",
        trips=TRIPS + "r1,week,out,\nr2,week,out-freq-0,\n",
        frequencies=FREQUENCIES + "out,06:00:00,06:01:00,600\n",
    )
    assert blocks(gtfs_zip(*scheduled(content))) == {"turnus-out-freq-0": "B1", "out-freq-0": ""}


def test_an_audit_keeps_an_id_that_other_days_use_too():
    calendar = TABLES["calendar"] + "weekend,0,0,0,0,0,1,1,20240101,20240114\n"
    trips = TRIPS + "r1,week,out,101\nr1,week,back,101\nr1,weekend,late,101\n"
    content = feed_zip(calendar=calendar, trips=trips, stop_times=TABLES["stop_times"] + calls("late", "AB"))
    planned, feed = scheduled(content)
    audit = solve(planned.problem, "audit", AMPLE_SECONDS)
    assert [block.id for block in audit.schedule.blocks] == ["101"]
    assert blocks(gtfs_zip(audit, feed)) == {"out": "101", "back": "101", "late": "101"}

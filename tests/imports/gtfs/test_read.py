import pytest
from pandas.testing import assert_frame_equal

from imports.gtfs.read import read_feed
from imports.gtfs.report import ImportReport
from tests.imports.gtfs.small_feed import (
    FREQUENCIES,
    ROUTES,
    STOP_TIMES,
    STOPS,
    TABLES,
    TRIPS,
    calls,
    feed_zip,
    report_of,
    small_feed,
    trip,
    zip_of,
)
from turnus.base.errors import InputError

BACK = calls("back", "CA")


def rewritten(change):
    return zip_of({f"{name}.txt": change(text) for name, text in TABLES.items()})


def edited(table, old, new):
    assert old in TABLES[table]
    return feed_zip(**{table: TABLES[table].replace(old, new)})


def with_rows(text, arrange):
    header, *rows = text.splitlines(keepends=True)
    return header + "".join(arrange(rows))


def test_a_trip_runs_from_its_first_departure_to_its_last_arrival():
    out = trip(small_feed(), "out")
    assert [*out[["from_stop", "to_stop", "departure", "arrival"]]] == ["A", "C", 8 * 3600, 8 * 3600 + 600]


def test_a_feed_is_named_after_its_file(tmp_path):
    (tmp_path / "town.zip").write_bytes(feed_zip())
    assert read_feed(tmp_path / "town.zip").name == "town"


MESSY = {
    "folder": zip_of(
        {f"gtfs/{name}.txt": text for name, text in TABLES.items()}
        | {f"__MACOSX/gtfs/{name}.txt": b"\0\5" for name in TABLES}
        | {"gtfs/notes.pdf": b"%PDF"}
    ),
    "capitals": zip_of({f"{name.upper()}.TXT": text for name, text in TABLES.items()}),
    "byte-order marks": rewritten(lambda text: text.encode("utf-8-sig")),
    "mixed encodings": feed_zip(stops=TABLES["stops"].encode("cp1250"), trips=TABLES["trips"].encode("utf-16")),
    "spaces": rewritten(lambda text: text.replace(",", " , ")),
    "blank lines": rewritten(lambda text: text.replace("\n", "\r\n\r\n")),
    "a column of another table": rewritten(lambda text: text.replace("\n", ",trip_headsign\n")),
    "repeated rows": rewritten(lambda text: with_rows(text, lambda rows: rows * 2)),
    "unsorted": feed_zip(stop_times=with_rows(TABLES["stop_times"], reversed)),
    "short times": edited("stop_times", "08:00:00", "8:00"),
    "untimed stop": edited("stop_times", "08:05:00", ""),
    "blank optional tables": feed_zip(frequencies=FREQUENCIES, shapes="", calendar_dates="\ufeff\n"),
}


@pytest.mark.parametrize("kind", MESSY)
def test_a_messy_feed_equals_the_clean_one(kind):
    clean, messy = small_feed(), read_feed(MESSY[kind])
    for table in ("stops", "routes", "trips"):
        assert_frame_equal(getattr(messy, table), getattr(clean, table))
    assert messy.services == clean.services


def test_ids_stay_text():
    feed = small_feed(
        stops=STOPS + "007,,49,18,\n7,,49.01,18,\nNA,,49.02,18,\n",
        trips=TRIPS + "r1,week,null,\n",
        stop_times=STOP_TIMES + calls("null", ["007", "7", "NA"]),
    )
    assert [*trip(feed, "null")[["from_stop", "to_stop"]]] == ["007", "NA"]


def test_only_buses_are_imported_unless_asked():
    content = feed_zip(routes=ROUTES + "r1,1,,715,\nt,T,,0,\n", trips=TRIPS + "r1,week,out,\nt,week,back,\n")
    buses = read_feed(content)
    assert [*buses.trips["trip_id"]] == ["out"]
    assert [*buses.routes["route_id"]] == ["r1"]
    assert "route_type 0 (tram)" in report_of(buses)
    assert [*read_feed(content, route_types={0}).trips["trip_id"]] == ["back"]


@pytest.mark.parametrize(
    ("start", "end", "seconds"),
    [("23:50", "00:10", 1200), ("23:50", "24:10", 1200), ("29:00", "29:36", 2160), ("8:00", "8:00", 1)],
)
def test_a_trip_always_ends_after_it_starts(start, end, seconds):
    out = trip(small_feed(stop_times=STOP_TIMES + f"out,{start},,A,1,\nout,,{end},C,2,\n"), "out")
    assert out["arrival"] - out["departure"] == seconds


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("", "no rows in stop_times.txt"),
        (calls("out", "A"), "fewer than two stops"),
        (calls("out", "AX"), "fewer than two stops"),
        ("out,,,A,1,\nout,,,C,2,\n", "times at fewer than two stops"),
        ("out,9:50,9:50,A,1,\nout,9:10,9:10,C,2,\n", "arrive before they depart"),
    ],
)
def test_a_trip_that_cannot_be_run_is_skipped_with_its_cause(rows, cause):
    feed = small_feed(stop_times=STOP_TIMES + rows + BACK)
    (skipped,) = feed.report.skipped
    assert [*feed.trips["trip_id"]] == ["back"]
    assert (skipped.count, skipped.examples) == (1, ["'out' in trips.txt, row 2"])
    assert cause in skipped.cause
    assert ImportReport.model_validate_json(feed.report.model_dump_json()) == feed.report


@pytest.mark.parametrize("position", [",", "0,0"])
def test_a_terminal_without_coordinates_gives_way_to_the_next_stop(position):
    feed = read_feed(edited("stops", "49.00,18.5", position))
    assert [*trip(feed, "out")[["from_stop", "departure"]]] == ["B", 8 * 3600]
    assert "'A' in stop_times.txt, row 2" in report_of(feed)


def test_a_stop_that_stops_txt_lacks_is_left_out_of_its_trip():
    feed = read_feed(edited("stops", "B,Kvačalova,49.01,18.5,\n", ""))
    assert_frame_equal(feed.trips, small_feed().trips)
    assert "'B' in stop_times.txt, row 3" in report_of(feed)


def test_rows_about_no_trip_are_reported():
    feed = small_feed(frequencies=FREQUENCIES + "OUT,06:00:00,07:00:00,600\n")
    assert "rows of frequencies.txt: their trip_id is not in trips.txt (row 2)" in report_of(feed)


BAD = {
    "town.zip: is empty": b"",
    "town.zip: is not a zip file": b"<html>",
    "town.zip: is cut short or damaged": feed_zip()[:300],
    "town.zip: has no stop_times.txt": feed_zip(stop_times=None),
    "town.zip: holds another zip, inner.zip": zip_of({"inner.zip": feed_zip()}),
    "town.zip: holds several feeds (a, b)": zip_of({f"{a}/{name}.txt": "x" for a in "ab" for name in TABLES}),
    "trips.txt: has no rows": feed_zip(trips=TRIPS),
    "trips.txt, row 1: the column service_id is missing": edited("trips", "service_id", "days"),
    "trips.txt, row 2: no bus trip runs on any day": feed_zip(calendar=None),
    "trips.txt, row 2: route_id 'r1' is not in routes.txt": edited("routes", "r1", "r2"),
    "trips.txt, row 2: no bus trip can be used": feed_zip(stop_times=STOP_TIMES + calls("other", "AC")),
    "trips.txt, row 3: trip_id 'out' is already used": edited("trips", "week,back", "sunday,out"),
    "routes.txt: no bus route has trips; the feed has only route_type 2 (rail)": edited("routes", ",3,", ",2,"),
    "routes.txt, row 2: route_type 'bus' is not a number": edited("routes", ",3,", ",bus,"),
    "stops.txt, row 3: stop_lat 'north' is not a coordinate": edited("stops", "49.01", "north"),
    "stops.txt, row 3: stop_lat 149.01 is not between": edited("stops", "49.01", "149.01"),
    "stop_times.txt, row 4: arrival_time '8h05' is not a time": edited("stop_times", "out,08:05:00", "\nout,8h05"),
    "stop_times.txt, row 2: stop_id 'X' is not in stops.txt": feed_zip(stop_times=STOP_TIMES + calls("out", "XY")),
    "calendar.txt, row 2: end_date '20240231' is not a date": edited("calendar", "20240114", "20240231"),
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_feed_is_refused_with_file_row_and_cause(message):
    with pytest.raises(InputError) as refusal:
        read_feed(BAD[message], name="town.zip")
    assert str(refusal.value).startswith(message)

from datetime import date, timedelta

import pytest

from imports.gtfs.read import read_feed
from imports.plausibility.service import odd_day_warnings
from tests.imports.gtfs.small_feed import (
    CALENDAR_DATES,
    FREQUENCIES,
    HOP_KM,
    MONDAY,
    ROUTES,
    STOP_TIMES,
    STOPS,
    TABLES,
    TRIPS,
    calls,
    report_of,
    small_feed,
    trip,
    zip_of,
)
from turnus.base.errors import InputError

BACK = "back,09:00,09:00,C,1,\nback,09:10,09:10,A,2,\n"


def timed(*times):
    rows = (f"out,{time},{time},{stop},{n},\n" for n, (time, stop) in enumerate(zip(times, "ABC", strict=True)))
    return {"stop_times": STOP_TIMES + BACK + "".join(rows)}


def boarding(*types):
    rows = (f"out,8:{n}0,8:{n}0,{'ABC'[n]},{n},,{each}\n" for n, each in enumerate(types))
    return {"stop_times": STOP_TIMES.strip() + ",pickup_type,drop_off_type\n" + "".join(rows)}


def moved(stop, position):
    at = {"A": "49.00,18.5", "B": "49.01,18.5", "C": "49.02,18.5", stop: position}
    return {"stops": STOPS + "".join(f"{name},{name},{place},\n" for name, place in at.items())}


def shaped(points):
    rows = "".join(f"s,{lat},{lon},{n}\n" for n, (lat, lon) in enumerate(points))
    header = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n"
    return {"shapes": header + rows, "trips": TRIPS + "r1,week,out,s\nr1,week,back,\n"}


def doubts(feed, day=MONDAY, routes=()):
    return feed.report.doubts_on(day, feed.timetable(day, routes).trips)


DOUBTFUL = {
    "'out' goes from 08:09:00 to 08:04:00": timed("8:00", "8:09", "8:04"),
    "'out' goes from 02:00:00 to 14:05:00": timed("2:00", "14:05", "14:10"),
    "as if two trips had one trip_id (1 trip: 'out'": {"stop_times": TABLES["stop_times"] + "out,17:00,17:00,A,1,\n"},
    "'out' at the stop 'B', 56 km away": moved("B", "49.5,18.5"),
    "from the stop 'B' to 'C'": moved("C", "49.5,18.5"),
    "no known position (2 trips, such as 'out' at the stop 'A'": moved("A", "0.0001,0.0001"),
    "booked by phone (pickup_type 2) (1 trip: 'out'": boarding("2,2", "2,2", "0,2"),
    "look like empty runs (1 trip: 'out'": boarding("1,0", "1,1", "0,1"),
    "route 1 with route_type 715": {"routes": ROUTES + "r1,1,,715,city\n"},
    "end before they start (1 trip: 'out'": {"frequencies": FREQUENCIES + "out,9:00,8:00,3600\n"},
    "overlap (1 trip: 'out'": {"frequencies": FREQUENCIES + "out,8:00,10:00,600\nout,9:00,11:00,900\n"},
    "as if headway_secs held minutes": {"frequencies": FREQUENCIES + "out,8:00,8:05,15\n"},
}
ORDINARY = {
    "plain": {},
    "past midnight": timed("23:55", "0:00", "0:05"),
    "rounded times": timed("8:01", "8:00", "8:05"),
    "an untimed stop": timed("8:00", "", "8:05"),
    "request stops": boarding("3,3", "3,3", "3,3"),
    "one stop on call": boarding("0,1", "2,2", "1,0"),
    "setting down only": boarding("1,1", "1,0", "1,0"),
    "periods that meet": {"frequencies": FREQUENCIES + "out,8:00,9:00,600\nout,9:00,11:00,900\n"},
}


@pytest.mark.parametrize("culprit", DOUBTFUL)
def test_a_fault_gets_one_doubt_that_names_its_culprit(culprit):
    (doubt,) = doubts(small_feed(**DOUBTFUL[culprit]))
    assert culprit in doubt


@pytest.mark.parametrize("case", ORDINARY)
def test_an_ordinary_feed_gets_none(case):
    assert small_feed(**ORDINARY[case]).report.doubts == []


@pytest.mark.parametrize("position", ["49.5,18.5", "18.5,49.01", "0.00005,0.00001"])
def test_a_trip_is_measured_without_its_misplaced_stop(position):
    feed = small_feed(**moved("B", position))
    assert trip(feed, "out")["km"] == pytest.approx(2 * HOP_KM * 1.2, abs=0.01)
    assert "'B'" in report_of(feed)


def test_a_shape_is_measured_without_its_stray_point():
    points = [(49 + step / 500, 18.7 if step == 3 else 18.5) for step in range(11)]
    feed = small_feed(**shaped(points))
    assert trip(feed, "out")["km"] == pytest.approx(2 * HOP_KM, abs=0.01)
    assert "the shape 's' in shapes.txt, row 5" in doubts(feed)[0]


def test_a_shape_far_longer_than_the_way_between_the_stops_is_doubted():
    points = [(49, 18.5), (49.01, 18.5), (49.01, 18.6), (49.015, 18.6), (49.015, 18.5), (49.02, 18.5)]
    feed = small_feed(**shaped(points), stop_times=STOP_TIMES + calls("out", "AABCC"))
    assert "'out', 16.8 km against 2.2" in doubts(feed)[0]


def test_the_one_stop_that_is_off_its_shape_is_named():
    tables = shaped([(49, 18.5), (49.02, 18.5)]) | moved("B", "49.01,18.53")
    (doubt,) = doubts(small_feed(**tables, stop_times=STOP_TIMES + calls("out", "AABCC")))
    assert "the stop 'B', 2.2 km from the shape 's'" in doubt


def test_a_doubt_holds_only_for_its_routes_and_days():
    feed = small_feed(
        routes=ROUTES + "r1,1,,3,city\nr2,2,,715,city\n",
        trips=TRIPS + "r1,week,out,\nr2,extra,back,\n",
        calendar_dates=CALENDAR_DATES + "extra,20240101,1\nextra,20240101,2\nextra,20240102,1\n",
    )
    tuesday = MONDAY + timedelta(1)
    (contradiction,), (on_demand,) = doubts(feed), doubts(feed, tuesday)
    assert "service_id 'extra', first in row 3). Its trips are left out" in contradiction
    assert list(feed.timetable(MONDAY).trips["trip_id"]) == ["out"]
    assert "route 2 with route_type 715" in on_demand
    assert doubts(feed, tuesday, ["1"]) == []


def test_only_a_rare_day_is_unusual():
    weekdays = [MONDAY + timedelta(7 * week + day) for week in range(8) for day in range(5)]
    busy_fridays = {day: 130 if day.weekday() == 4 else 100 for day in weekdays}
    assert odd_day_warnings(date(2024, 1, 5), busy_fridays) == []
    (warning,) = odd_day_warnings(MONDAY, busy_fridays | {MONDAY: 200})
    assert "200 trips, and a typical weekday, such as Tuesday 2024-01-02, has 100" in warning


def test_a_zip_of_zips_names_them_all():
    with pytest.raises(InputError, match=r"holds 2 zips \(rail.zip, bus.zip\)"):
        read_feed(zip_of({"rail.zip": b"", "bus.zip": b""}))


def test_a_misspelt_column_is_reported_and_other_columns_of_gtfs_are_not():
    trips = "route_id,service_id,trip_id,blok_id,trip_headsign\nr1,week,out,7,C\nr1,week,back,7,A\n"
    routes = "route_id,route_long_name,route_type,route_text_color,route_sort_order\nr1,Town,3,FFFFFF,1\n"
    (warning,) = small_feed(trips=trips, routes=routes).report.warnings
    assert "'blok_id' is not read" in warning
    assert warning.endswith("did you mean block_id?")

from datetime import date

import pytest

from tests.imports.gtfs.small_feed import (
    CALENDAR,
    CALENDAR_DATES,
    FREQUENCIES,
    MONDAY,
    ROUTES,
    TRIPS,
    report_of,
    small_feed,
)
from turnus.base.clock import format_clock
from turnus.base.errors import InputError


def days(feed):
    return [day.day for day in feed.trips_per_day()]


def departures(feed):
    repeated = feed.trips[feed.trips["source_trip_id"] == "out"]
    return [format_clock(seconds, with_seconds=False) for seconds in repeated["departure"]]


def test_exceptions_add_and_remove_days():
    feed = small_feed(calendar_dates=CALENDAR_DATES + "week,20240102,2\nweek,20240120,1\n")
    assert days(feed) == [1, 3, 4, 5, 8, 9, 10, 11, 12, 20]


def test_calendar_dates_alone_are_enough():
    assert days(small_feed(calendar=None, calendar_dates=CALENDAR_DATES + "week,20240106,1\n")) == [6]


def test_a_service_runs_from_its_first_day_to_its_last():
    feed = small_feed(
        trips=TRIPS + "r1,all,out,\nr1,part,back,\n",
        calendar=CALENDAR + "all,1,0,0,0,0,0,0,20240101,20240129\npart,1,0,0,0,0,0,0,20240108,20240122\n",
    )
    assert [*feed.trips_per_day().values()] == [1, 2, 2, 2, 1]


def test_an_endless_calendar_is_cut_but_covers_today():
    feed = small_feed(calendar=CALENDAR + "week,1,1,1,1,1,1,1,00010101,99991231\n")
    assert feed.trips_per_day()[date.today()] == 2
    assert len(feed.trips_per_day()) < 12_000
    assert "runs from 0001-01-01 to 9999-12-31" in report_of(feed)


def test_the_busiest_weekday_is_not_a_busier_saturday():
    dates = "one,20240102,1\none,20240106,1\ntwo,20240106,1\n"
    feed = small_feed(trips=TRIPS + "r1,one,out,\nr1,two,back,\n", calendar_dates=CALENDAR_DATES + dates)
    assert feed.busiest_weekday() == date(2024, 1, 2)


def test_a_day_without_service_suggests_the_nearest():
    with pytest.raises(InputError, match=r"Sunday 2024-01-07; the nearest .* Monday 2024-01-08"):
        small_feed().timetable(date(2024, 1, 7))


def test_routes_are_chosen_by_name_before_id():
    feed = small_feed(routes=ROUTES + "7,1,,3,\n1,N2,,3,\n", trips=TRIPS + "7,week,out,\n1,week,back,\n")
    chosen = {name: [*feed.timetable(MONDAY, [name]).trips["trip_id"]] for name in ("1", "7", "n2")}
    assert chosen == {"1": ["out"], "7": ["out"], "n2": ["back"]}
    with pytest.raises(InputError, match="no bus route '9'; the routes are 1, N2"):
        feed.timetable(MONDAY, ["1", "9"])


@pytest.mark.parametrize(
    ("periods", "expected"),
    [
        ("out,06:00:00,07:00:00,1200\n", ["06:00", "06:20", "06:40"]),
        ("out,6:00,6:30,900\nout,6:30,7:01,1800\n", ["06:00", "06:15", "06:30", "07:00"]),
        ("out,6:00,6:30,900\nout,6:00,6:30,900\nout,6:15,6:31,900\n", ["06:00", "06:15", "06:30"]),
        ("out,23:30:00,00:31:00,1800\n", ["23:30", "24:00", "24:30"]),
    ],
    ids=["end excluded", "two periods", "overlap", "past midnight"],
)
def test_frequencies_become_trips(periods, expected):
    feed = small_feed(frequencies=FREQUENCIES + periods)
    assert departures(feed) == expected
    assert feed.trips["trip_id"].is_unique
    assert set(feed.trips["arrival"] - feed.trips["departure"]) == {600}


def test_a_headway_of_zero_gives_one_departure_and_a_warning():
    feed = small_feed(frequencies=FREQUENCIES + "out,06:00:00,07:00:00,0\n")
    assert departures(feed) == ["06:00"]
    assert "frequencies.txt, row 2" in report_of(feed)


def test_too_many_departures_are_refused_before_they_are_made():
    with pytest.raises(InputError, match=r"frequencies.txt, row 2: the frequencies make 576,000 trips"):
        small_feed(frequencies=FREQUENCIES + "out,00:00:00,160:00:00,1\n")

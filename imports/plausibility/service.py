"""Checks of when and how often trips run: routes on demand, contradictory calendars, frequencies and odd days."""

from collections.abc import Mapping
from datetime import date

import pandas as pd

from imports.gtfs.fields import parse_count, parse_date, parse_time
from imports.gtfs.report import ImportReport
from turnus.base.text.table import Table

_ON_DEMAND_TYPES = (715, 717, *range(1500, 1508))  # demand and response buses, shared taxis, and taxis
_SHORTEST_HEADWAY_SECONDS = 60
_ODD_DAY_FACTOR = 1.15  # on the trips of a typical weekday
_ODD_DAY_SHARE = 0.15  # of the weekdays; under a fifth, so that a busier Friday is no oddity


def check_route_types(trips: pd.DataFrame, routes: pd.DataFrame, report: ImportReport) -> None:
    found = trips[trips["route_type"].isin(_ON_DEMAND_TYPES)]
    names = dict(zip(routes["route_id"], routes["short_name"], strict=True))
    report.doubt(
        "Some routes run on demand, and list every departure that could be booked",
        "Each is given a bus as if it always ran; leave these routes out unless your buses run them.",
        found,
        [
            f"route {names[route] or route} with route_type {route_type}"
            for route, route_type in zip(found["route_id"], found["route_type"], strict=True)
        ],
    )


def check_exceptions(table: Table, trips: pd.DataFrame, report: ImportReport) -> None:
    """Records the services that calendar_dates.txt both adds and removes on one day."""
    rows = table.rows[["service_id"]].assign(
        day=table.parse("date", parse_date, object), kind=table.parse("exception_type", parse_count)
    )
    rows = rows.drop_duplicates()
    clashes = rows[rows.duplicated(["service_id", "day"])]
    for service, days in clashes.groupby("service_id")["day"]:
        found = trips[trips["service_id"] == service]
        report.doubt(
            "calendar_dates.txt both adds and removes a service on one day",
            "Its trips are left out on that day, so the fleet may be too small.",
            found,
            [f"service_id {service!r}, first in row {days.index[0]}"] * len(found),
            days=list(days),
        )


def check_frequencies(table: Table, trips: pd.DataFrame, report: ImportReport) -> None:
    """Records the periods that end before they start, overlap, or have a headway of a few seconds."""
    periods = table.rows[["trip_id"]].assign(
        start=table.parse("start_time", parse_time),
        end=table.parse("end_time", parse_time),
        headway=table.parse("headway_secs", parse_count),
    )
    periods = periods[periods["trip_id"].isin(trips.index)].drop_duplicates().sort_values(["trip_id", "start"])
    earlier_end = periods.groupby("trip_id")["end"].cummax().shift().where(periods["trip_id"].duplicated())
    for cause, effect, is_odd in (
        (
            "Some frequencies end before they start",
            "They are taken to run on past midnight, which makes far too many trips if the times are swapped.",
            periods["end"] < periods["start"],
        ),
        (
            "Some frequencies of one trip overlap",
            "The departures of both are scheduled.",
            periods["start"] + periods["headway"] < earlier_end,
        ),
        (
            "Some frequencies have a headway of under a minute, as if headway_secs held minutes",
            "Each departure needs a bus, so the fleet may be far too large.",
            periods["headway"].between(1, _SHORTEST_HEADWAY_SECONDS - 1),
        ),
    ):
        found = periods["trip_id"][is_odd].drop_duplicates()
        examples = [f"{trip_id!r} in {table.file}, row {row}" for row, trip_id in found.items()]
        report.doubt(cause, effect, trips.loc[found], examples)


def odd_day_warnings(day: date, trips_per_day: Mapping[date, int]) -> list[str]:
    """Returns a warning that names a typical weekday, if few weekdays have nearly as many trips as this day."""
    weekdays = {each: count for each, count in sorted(trips_per_day.items()) if each.weekday() < 5}
    if day not in weekdays:
        return []
    usual = sorted(weekdays.values())[len(weekdays) // 2]
    alike = sum(count * _ODD_DAY_FACTOR >= weekdays[day] for count in weekdays.values())
    if weekdays[day] <= usual * _ODD_DAY_FACTOR or alike > max(_ODD_DAY_SHARE * len(weekdays), 1):
        return []
    typical = min((each for each, count in weekdays.items() if count == usual), key=lambda each: abs(each - day))
    return [
        f"{day:%A} {day} is unusual: it has {weekdays[day]:,} trips, and a typical weekday, such as {typical:%A} "
        f"{typical}, has {usual:,}. If two timetables overlap on it, the fleet is too large."
    ]

"""calendar.txt and calendar_dates.txt: the days on which each service runs."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from datetime import date

import numpy as np
import pandas as pd

from imports.gtfs.fields import parse_date
from imports.gtfs.report import ImportReport
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.numbers import parse_whole_number
from turnus.base.text.table import Table

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")

# Feeds that never expire say 2099 or 9999, and every day of a service is stored.
_DAYS_AHEAD = limits.CALENDAR_YEARS_AHEAD * 366
_DAYS_KEPT = limits.CALENDAR_YEARS * 366


def read_services(weekly: Table, exceptions: Table, report: ImportReport) -> dict[str, list[date]]:
    """The days of the services that ever run."""
    import gtfs_kit  # takes seconds to import

    calendar, calendar_dates = _calendar(weekly), _calendar_dates(exceptions)
    feed = gtfs_kit.Feed("km", calendar=calendar, calendar_dates=calendar_dates)

    starts, ends = sorted(calendar["start_date"]), sorted(calendar["end_date"])
    special = set(calendar_dates["date"])
    services = defaultdict(list)
    # gtfs-kit takes milliseconds a day, and ordinary Mondays are alike until a service starts or ends.
    running: dict[object, list[str]] = {}
    service_days = 0
    for day in _days([*starts, *special], [*ends, *special], report):
        text = _gtfs_date(day)
        kind = text if text in special else (day.weekday(), bisect_right(starts, text), bisect_left(ends, text))
        if kind not in running:
            running[kind] = feed.get_active_services(text)
        service_days += len(running[kind])
        if service_days > limits.MAX_SERVICE_DAYS:
            cause = (
                f"the days of all services add up to more than the limit of {limits.MAX_SERVICE_DAYS:,}; "
                f"end the calendar before {day}"
            )
            raise InputError(cause, file=weekly.file)
        for service_id in running[kind]:
            services[service_id].append(day)
    return dict(sorted(services.items()))


def _calendar(table: Table) -> pd.DataFrame:
    calendar = table.rows[["service_id"]].assign(
        **{weekday: table.parse(weekday, _parse_flag, np.int64) for weekday in WEEKDAYS},
        start_date=_dates(table, "start_date"),
        end_date=_dates(table, "end_date"),
    )
    return calendar[calendar[[*WEEKDAYS]].any(axis=1)]


def _calendar_dates(table: Table) -> pd.DataFrame:
    return table.rows[["service_id"]].assign(
        date=_dates(table, "date").astype("category"),  # quick to compare
        exception_type=table.parse("exception_type", lambda text: parse_whole_number(text, 1, 2), np.int64),
    )


def _days(starts: list[str], ends: list[str], report: ImportReport) -> list[date]:
    if not starts:
        return []
    first, last = parse_date(min(starts)), parse_date(max(ends))
    horizon = max(first, date.today()).toordinal() + _DAYS_AHEAD
    end = min(last.toordinal(), horizon)
    days = [*map(date.fromordinal, range(max(first.toordinal(), end - _DAYS_KEPT), end + 1))]
    if days and (days[0], days[-1]) != (first, last):
        report.warnings.append(f"The calendar runs from {first} to {last}; {days[0]} to {days[-1]} is kept.")
    return days


def _dates(table: Table, column: str) -> pd.Series:
    return table.parse(column, lambda text: _gtfs_date(parse_date(text)), object)


def _gtfs_date(day: date) -> str:
    return day.isoformat().replace("-", "")


def _parse_flag(text: str) -> int:
    return parse_whole_number(text or "0", 0, 1)

"""GTFS field values and keys. A parser's ValueError continues a sentence that quotes the value."""

import re
from datetime import date
from math import inf, isfinite, nan

import pandas as pd

from imports.gtfs.report import ImportReport
from turnus.base.clock import parse_clock
from turnus.base.text.numbers import parse_degrees, parse_number, parse_whole_number
from turnus.base.text.table import Table

DAY_SECONDS = 86_400

_LATEST_SECONDS = 7 * DAY_SECONDS
_DATE = re.compile(r"(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(\.0+|[ T]00:00(:00)?)?")


def parse_time(text: str) -> float:
    try:
        seconds = parse_clock(text)
    except ValueError:
        raise ValueError("is not a time such as 05:30:00") from None
    if not 0 <= seconds <= _LATEST_SECONDS:
        raise ValueError("is not between 00:00:00 and 168:00:00")
    return seconds


def parse_optional_time(text: str) -> float:
    return parse_time(text) if text else nan


def parse_date(text: str) -> date:
    try:
        if match := _DATE.fullmatch(text):
            return date(int(match[1]), int(match[2]), int(match[3]))
    except ValueError:
        pass
    raise ValueError("is not a date written as YYYYMMDD")


def parse_count(text: str) -> int:
    return parse_whole_number(text, 0, 2**53) if len(text) > 15 or not text.isdecimal() else int(text)


def parse_optional_number(text: str) -> float:
    """For what can be measured in other ways, so that a bad value is only a missing one."""
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        try:
            return parse_number(text, 0, inf)
        except ValueError:
            return nan
    return number if isfinite(number) else nan


def coordinates(table: Table, lat_column: str, lon_column: str) -> pd.DataFrame:
    """lat and lon, both NaN where either is blank or the pair is 0, 0, as exporters write for unknown."""
    lat, lon = table.parse(lat_column, _parse_coordinate), table.parse(lon_column, _parse_coordinate)
    for row in lat.index[lat.abs() > 90]:
        cause = f"{lat_column} {lat[row]:g} is not between -90 and 90; is it swapped with {lon_column}?"
        raise table.error(row, cause)
    known = lat.notna() & lon.notna() & ((lat != 0) | (lon != 0))
    return pd.DataFrame({"lat": lat.where(known), "lon": lon.where(known)})


def _parse_coordinate(text: str) -> float:
    try:
        if abs(degrees := float(text)) <= 180:
            return degrees
    except ValueError:
        pass
    return nan if text.lower() in ("", "nan", "null") else parse_degrees(text)


def one_row_per_id(table: Table, key: str, meaning: pd.DataFrame, report: ImportReport) -> Table:
    """Drops repeated rows. Rows with one id must agree in `meaning`, or we could only guess."""
    table.require(key)
    ids = table.rows[key]
    repeated = ids.duplicated()
    for row in ids.index[repeated & ~meaning.assign(key=ids).duplicated()]:
        first = ids.index[ids == ids[row]][0]
        raise table.error(row, f"{key} {ids[row]!r} is already used, with other values, in row {first}")
    skip_rows(report, table, repeated, "they repeat an earlier row")
    return table.where(~repeated)


def rows_about(table: Table, key: str, wanted: pd.DataFrame, all_trips: pd.DataFrame, report: ImportReport) -> Table:
    """The rows whose `key` belongs to a wanted trip. Those that belong to no trip at all are reported."""
    table.require(key)
    ids = table.rows[key]
    skip_rows(report, table, ~ids.isin(all_trips[key]), f"their {key} is not in trips.txt")
    return table.where(ids.isin(wanted.reset_index()[key]))


def skip_rows(report: ImportReport, table: Table, skipped: pd.Series, cause: str, what: str = "rows of") -> None:
    rows = skipped.index[skipped]
    report.skip(f"{what} {table.file}", cause, [f"row {row}" for row in rows[:10]], len(rows))

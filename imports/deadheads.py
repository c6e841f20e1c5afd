"""An operator's deadhead table, as CSV or xlsx: from, to, minutes, km."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.plausible import FASTEST_KMH
from turnus.base.text.header import Column
from turnus.base.text.numbers import parse_number
from turnus.base.text.source import load
from turnus.base.text.table import Table, read_table

_KM_PER_MILE = 1.609344
_MAX_MINUTES, _MAX_KM = 720, 999
_PLACEHOLDERS = {"", "-", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none"}
_DURATION = re.compile(r"(\d{1,2}):([0-5]\d)(?::([0-5]\d))?")
_MINUTES_IN = {"min": 1, "mins": 1, "minute": 1, "minutes": 1, "h": 60, "s": 1 / 60, "sec": 1 / 60}
_KM_IN = {"km": 1, "m": 0.001, "mi": _KM_PER_MILE, "miles": _KM_PER_MILE}


def _end(name: str, *words: str) -> Column:
    endings = ("stop id", "id", "location id", "place id", "stop", "place", "", "location", "stop name", "name")
    return Column(name, tuple(f"{word} {ending}" for ending in endings for word in (name, *words)), required=True)


def _measure(name: str, words: tuple[str, ...], units: tuple[str, ...]) -> Column:
    return Column(name, tuple(f"{word} {unit}" for unit in units for word in ("", "deadhead", *words) if unit or word))


_TIME, _DISTANCE = ("time", "duration", "travel time", "run time", "deadhead time"), ("distance", "length", "dist")
COLUMNS = (
    _end("from", "origin", "start"),
    _end("to", "destination", "end", "dest"),
    _measure("minutes", _TIME, ("minutes", "min", "mins", "in minutes", "")),
    _measure("seconds", _TIME, ("seconds", "sec", "secs", "s")),
    Column("km", (*_measure("km", _DISTANCE, ("km", "kilometres", "kilometers", "in km")).synonyms, *_DISTANCE)),
    _measure("metres", _DISTANCE, ("metres", "meters", "m")),
    _measure("miles", _DISTANCE, ("miles", "mi")),
)


class Deadhead(NamedTuple):
    origin: str  # a stop's id or name, or a site's name
    destination: str
    minutes: float
    km: float | None


@dataclass(frozen=True)
class DeadheadTable:
    file: str
    rows: tuple[Deadhead, ...]
    warnings: tuple[str, ...] = ()
    row_numbers: tuple[int, ...] = field(default=(), compare=False)  # of `rows`, in the file


def read_deadheads(source: Path | bytes, name: str = "") -> DeadheadTable:
    """The ends stay text, since which places they mean depends on the feed and the sites."""
    file = name or (source.name if isinstance(source, Path) else "deadhead table")
    content = load(source, file=file, limit_mb=limits.MAX_DEADHEAD_TABLE_MB)
    table = read_table(content, COLUMNS, file=file, max_rows=limits.MAX_DEADHEAD_ROWS)
    cells = table.rows
    has_figures = ~cells.drop(columns=["from", "to"]).map(_is_blank).all(axis=1).astype(bool)
    table = table.where((cells["to"] != "") | ((cells["from"] != "") & has_figures & ~cells["from"].map(_is_total)))
    table.require("from", "to")
    minutes = table.parse("minutes", _minutes).fillna(_column(table, "seconds", _MAX_MINUTES * 60) / 60)
    km = (
        _column(table, "km", _MAX_KM, _KM_IN)
        .fillna(_column(table, "metres", _MAX_KM * 1000, {"m": 1}) / 1000)
        .fillna(_column(table, "miles", _MAX_KM, {"mi": 1, "miles": 1}) * _KM_PER_MILE)
    )
    if minutes.isna().all():
        raise InputError("lists no deadhead with a time; expected the columns from, to, minutes and km", file=file)
    # A minute's grace, for tables that round short runs down.
    if len(too_fast := km.index[km > (minutes + 1) / 60 * FASTEST_KMH]):
        row = too_fast[0]
        raise table.error(row, f"no bus drives {km[row]:g} km in {minutes[row]:g} minutes; check the units")
    warnings = [*table.warnings]
    if len(untimed := minutes.index[minutes.isna()]):
        warnings.append(f"{file}: rows without a time are left out ({len(untimed):,}, first row {untimed[0]}).")
    rows = (
        Deadhead(origin, destination, time, None if math.isnan(length) else length)
        for origin, destination, time, length in zip(table.rows["from"], table.rows["to"], minutes, km, strict=True)
        if not math.isnan(time)
    )
    return DeadheadTable(file, tuple(rows), tuple(warnings), tuple(minutes.dropna().index))


def _column(table: Table, column: str, most: float, units: dict[str, float] | None = None) -> pd.Series:
    return table.parse(column, lambda text: math.nan if _is_blank(text) else parse_number(text, 0, most, units))


def _minutes(text: str) -> float:
    if match := _DURATION.fullmatch(text):
        if match[3] is None and int(match[1]):
            raise ValueError("may be hours and minutes, or minutes and seconds; write minutes, or H:MM:SS")
        text = str(int(match[1]) * 60 + int(match[2]) + int(match[3] or 0) / 60)
    return math.nan if _is_blank(text) else parse_number(text, 0, _MAX_MINUTES, _MINUTES_IN)


def _is_blank(text: str) -> bool:
    return text.casefold() in _PLACEHOLDERS


def _is_total(text: str) -> bool:
    return text.casefold().startswith("total")

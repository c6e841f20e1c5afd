"""Reads `blocks.csv`, as Turnus writes it or as a spreadsheet saves it."""

import csv
import gzip
import io
import math
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from scheduling.exports.cells import from_text
from turnus.clock import parse_clock
from turnus.errors import InputError

COLUMNS = (
    *("block_id", "vehicle_type", "sequence", "kind", "trip_id", "route", "from_place", "to_place"),
    *("start", "end", "km", "charger_id", "plug", "soc_start_kwh", "soc_end_kwh"),
)
_TWELVE_HOUR = re.compile(r"((?:0?[1-9]|1[0-2]):.+?)\s*([ap])m", re.IGNORECASE)
Row = dict[str, str]
Value = TypeVar("Value")


def read_blocks(path: Path | str) -> Schedule:
    """The schedule as the file states it. Whether it is valid is for the verifier to say."""
    path = Path(path)
    activities: dict[str, dict[int, Activity]] = defaultdict(dict)
    vehicle_types: dict[str, str] = {}
    for number, row in _rows(_content(path), path.name):
        try:
            block_id, sequence = _cell(row, "block_id", str), _cell(row, "sequence", _whole_number)
            vehicle_type = _cell(row, "vehicle_type", str)
            if vehicle_types.setdefault(block_id, vehicle_type) != vehicle_type:
                raise ValueError(f"block {block_id} has two vehicle types")
            if sequence in activities[block_id]:
                raise ValueError(f"block {block_id} has two rows with the sequence {sequence}")
            activities[block_id][sequence] = _activity(row)
        except ValueError as error:
            raise InputError(str(error), file=path.name, row=number) from None
    return Schedule(
        tuple(
            Block(block_id, vehicle_types[block_id], tuple(steps[sequence] for sequence in sorted(steps)))
            for block_id, steps in activities.items()
        )
    )


def _content(path: Path) -> bytes:
    try:
        content = path.read_bytes()
        return gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read: {cause}", file=path.name) from None


def _rows(content: bytes, file: str) -> Iterator[tuple[int, Row]]:
    reader = csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline=""))
    for row in reader:
        yield reader.line_num, {column: from_text(row[column]) for column in COLUMNS}


def _activity(row: Row) -> Activity:
    kind = _cell(row, "kind", _kind)
    return Activity(
        kind=kind,
        from_place=_cell(row, "from_place", str),
        to_place=_cell(row, "to_place", str),
        start=_cell(row, "start", _clock),
        end=_cell(row, "end", _clock),
        km=_cell(row, "km", _number) if row["km"] or kind is not Kind.CHARGE else 0.0,
        soc_start_kwh=_cell(row, "soc_start_kwh", _number),
        soc_end_kwh=_cell(row, "soc_end_kwh", _number),
        trip_id=_cell(row, "trip_id", str) if kind is Kind.TRIP else "",
        route=row["route"],
        charger_id=_cell(row, "charger_id", str) if kind is Kind.CHARGE else "",
        plug=_cell(row, "plug", _whole_number) if kind is Kind.CHARGE else 0,
    )


def _cell(row: Row, column: str, parse: Callable[[str], Value]) -> Value:
    if not row[column]:
        raise ValueError(f"{column} is empty")
    try:
        return parse(row[column])
    except ValueError as error:
        raise ValueError(f"{column}: {error}") from None


def _kind(text: str) -> Kind:
    try:
        return Kind(text.lower())
    except ValueError:
        raise ValueError(f"{text!r} is not one of {', '.join(Kind)}") from None


def _number(text: str) -> float:
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"{text!r} is not a number")
    return number


def _whole_number(text: str) -> int:
    number = _number(text)
    if not number.is_integer():
        raise ValueError(f"{text!r} is not a whole number")
    return int(number)


def _clock(text: str) -> int:
    match = _TWELVE_HOUR.fullmatch(text)
    if match is None:
        return parse_clock(text)
    half_day = 12 * 3600
    return parse_clock(match[1]) % half_day + (half_day if match[2].lower() == "p" else 0)

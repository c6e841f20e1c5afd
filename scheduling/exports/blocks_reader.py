"""Reads `blocks.csv`, as Turnus writes it or as a spreadsheet saves it."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from turnus.base.cells import from_text
from turnus.base.clock import parse_clock
from turnus.base.errors import InputError
from turnus.base.gzipped import read_unpacked
from turnus.base.limits import MAX_BLOCKS_MB
from turnus.base.text.decoding import to_utf8
from turnus.base.text.delimited import open_delimited
from turnus.base.text.header import Column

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
    for number, row in _rows(read_unpacked(path, limit_mb=MAX_BLOCKS_MB), path.name):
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


def with_ids_of(problem: Problem, schedule: Schedule) -> Schedule:
    """Cells are trimmed as they are read. This gives back the spaces that belong to a problem's ids."""

    def untrimmer(ids: Iterable[str]) -> Callable[[str], str]:
        originals = {text.strip(): text for text in sorted(ids, key=len, reverse=True)}
        return lambda text: originals.get(text.strip(), text)

    trip, route = untrimmer(problem.trips.ids), untrimmer(problem.trips.routes)
    place, charger, bus = (
        untrimmer(entry.id for entry in entries)
        for entries in (problem.places, problem.chargers, problem.vehicle_types)
    )

    def restored(activity: Activity) -> Activity:
        return activity._replace(
            from_place=place(activity.from_place),
            to_place=place(activity.to_place),
            trip_id=trip(activity.trip_id),
            route=route(activity.route),
            charger_id=charger(activity.charger_id),
        )

    return Schedule(
        tuple(
            Block(block.id, bus(block.vehicle_type), tuple(map(restored, block.activities)))
            for block in schedule.blocks
        )
    )


def _rows(content: bytes, file: str) -> Iterator[tuple[int, Row]]:
    if content.startswith(b"PK\x03\x04"):
        raise InputError("is a workbook or an archive; save the blocks as CSV", file=file)
    columns = [Column(name, required=True) for name in COLUMNS]
    header, records = open_delimited(to_utf8(content, file=file).utf8, columns, file)
    header.check(columns, file)
    for number, cells in records:
        if "".join(cells).strip() and cells != header.cells:
            padded = cells + [""] * (len(header.cells) - len(cells))
            yield number, {name: from_text(padded[at].strip()) for name, at in header.positions.items()}


def _activity(row: Row) -> Activity:
    kind = _cell(row, "kind", _kind)
    return Activity(
        kind=kind,
        from_place=_cell(row, "from_place", str),
        to_place=_cell(row, "to_place", str),
        start=_cell(row, "start", _clock),
        end=_cell(row, "end", _clock),
        km=_cell(row, "km", _number) if row["km"] or kind not in (Kind.CHARGE, Kind.PARK) else 0.0,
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

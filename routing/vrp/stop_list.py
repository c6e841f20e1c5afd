"""A stop list, as CSV or xlsx: id, name, type, lat, lon, demand, service_minutes, opens, closes."""

from dataclasses import dataclass
from pathlib import Path

from imports.sites.columns import kind_named
from routing.common.cells import (
    Cells,
    far_places,
    is_blank,
    is_total,
    optional,
    parse_minutes,
    parse_quantity,
    position,
    window,
)
from routing.vrp.problem import Stop
from routing.vrp.stop_columns import COLUMNS
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.source import load
from turnus.base.text.table import read_table


@dataclass(frozen=True)
class StopList:
    stops: tuple[Stop, ...]
    depot: Stop | None  # if a row is one
    warnings: tuple[str, ...] = ()


def read_stops(source: Path | bytes, name: str = "") -> StopList:
    """A stop without an id takes its row's number."""
    file = name or (source.name if isinstance(source, Path) else "stop list")
    content = load(source, file=file, limit_mb=limits.MAX_SITE_LIST_MB)
    table = read_table(content, COLUMNS, file=file, max_rows=limits.MAX_SERVICE_STOPS + 1)
    stops: dict[str, Stop] = {}
    depot, warnings = None, [*table.warnings]
    for row, values in table.rows.iterrows():
        cells = {str(column): "" if is_blank(text) else text for column, text in values.items()}
        notes: list[str] = []
        try:
            if _is_remark(cells):
                notes.append("names no stop with a position, so it is taken for a remark and left out")
            elif kind_named(cells["type"]) == "depot" or (not cells["type"] and cells["name"].casefold() == "depot"):
                if depot:
                    raise ValueError(f"is a second depot; all routes start from one, {depot.name}")
                depot = _depot(cells, notes)
            elif (stop := _stop(cells, str(row), notes)).id in stops:
                raise ValueError(f"the id {stop.id!r} is also that of {stops[stop.id].name}")
            else:
                stops[stop.id] = stop
        except ValueError as error:
            raise table.error(row, str(error)) from None
        warnings += (f"{file}, row {row}: {note}." for note in notes)
    if not 0 < len(stops) <= limits.MAX_SERVICE_STOPS:
        raise InputError(f"must list 1 to {limits.MAX_SERVICE_STOPS:,} stops, not {len(stops):,}", file=file)
    warnings += far_places([(stop.name, stop.lat, stop.lon) for stop in (depot, *stops.values()) if stop], file)
    return StopList(tuple(stops.values()), depot, tuple(warnings))


def _is_remark(cells: Cells) -> bool:
    """A subheading, a row of units, a total or a footnote."""
    if cells["id"].casefold() == "total" or (not cells["id"] and is_total(cells)):
        return True
    if any(map(str.isdigit, cells["lat"] + cells["lon"])):
        return False
    filled = [text for text in cells.values() if text]
    if len(filled) <= 1 or filled[0].casefold().startswith("total"):
        return True
    return bool(cells["lat"]) and not any(map(str.isdigit, "".join(filled)))


def _stop(cells: Cells, row: str, notes: list[str]) -> Stop:
    key = cells["id"].removesuffix(".0") or row  # as data frames write whole numbers
    demand = optional(cells, "demand", parse_quantity) or 0.0
    service_seconds = optional(cells, "service_minutes", parse_minutes) or 0.0
    name = cells["name"] or f"Stop {key}"
    return Stop(key, name, *position(cells, notes), demand, service_seconds, *window(cells, notes))


def _depot(cells: Cells, notes: list[str]) -> Stop:
    read = _stop(cells, "depot", notes)
    if read.demand or read.service_seconds:
        notes.append("a depot has no demand or service time, so these are left out")
    return Stop(read.id, cells["name"] or "Depot", read.lat, read.lon, opens=read.opens, closes=read.closes)

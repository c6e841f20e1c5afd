"""A sight list, as CSV or xlsx: name, type, lat, lon, score, visit_minutes, opens, closes, power_kw."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

from imports.sites.columns import COLUMNS as SITE_COLUMNS
from imports.sites.columns import kind_named
from routing.common.cells import Cells, far_places, is_blank, is_total, optional, parse_minutes, position, window
from routing.tours.problem import Charger, Sight
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.header import Column
from turnus.base.text.numbers import parse_number
from turnus.base.text.source import load
from turnus.base.text.table import read_table

DEFAULT_POWER_KW = 50.0
_SITE = {column.name: column for column in SITE_COLUMNS}
COLUMNS = (
    Column("name", ("sight", "sight name", "attraction", "place", "poi", *_SITE["name"].synonyms)),
    replace(_SITE["type"], required=False),
    replace(_SITE["lat"], required=True),
    replace(_SITE["lon"], required=True),
    Column("score", ("profit", "rating", "points", "priority", "value", "stars", "attractiveness"), required=True),
    Column(
        "visit_minutes",
        (
            "visit",
            "visit min",
            "visit time",
            "visit time min",
            "duration",
            "duration min",
            "duration minutes",
            "visit duration",
            "service minutes",
            "minutes",
        ),
    ),
    Column("opens", ("open", "opening", "opening time", "opens at", "open from", "from", "earliest")),
    Column("closes", ("close", "closing", "closing time", "closes at", "open until", "until", "to", "latest")),
    Column("window", ("opening hours", "hours", "time window")),
    _SITE["power_kw"],
)


@dataclass(frozen=True)
class SightList:
    sights: tuple[Sight, ...]
    chargers: tuple[Charger, ...]  # rows of the type charger or depot; there may be none
    warnings: tuple[str, ...] = ()


def read_sights(source: Path | bytes, name: str = "") -> SightList:
    file = name or (source.name if isinstance(source, Path) else "sight list")
    content = load(source, file=file, limit_mb=limits.MAX_SITE_LIST_MB)
    table = read_table(content, COLUMNS, file=file, max_rows=limits.MAX_SITES)
    places: dict[Sight | Charger, Sight | Charger] = {}
    warnings = [*table.warnings]
    for row, values in zip(table.rows.index, table.rows.to_dict("records"), strict=True):
        cells = {str(column): "" if is_blank(text) else text for column, text in values.items()}
        notes: list[str] = []
        try:
            place = _place_in(cells, int(row), notes)
        except ValueError as error:
            raise table.error(row, str(error)) from None
        if place and places.setdefault(replace(place, number=0), place) is not place:
            notes.append("repeats an earlier row and is left out")
        warnings += (f"{file}, row {row}: {note}." for note in notes)
    sights = tuple(place for place in places.values() if isinstance(place, Sight))
    if not sights:
        raise InputError("lists no sight", file=file)
    warnings += far_places([(place.name, place.lat, place.lon) for place in places], file)
    return SightList(sights, tuple(place for place in places.values() if isinstance(place, Charger)), (*warnings,))


def _place_in(cells: Cells, row: int, notes: list[str]) -> Sight | Charger | None:
    is_charger = kind_named(cells["type"]) is not None
    if not is_charger and _is_remark(cells):
        notes.append("names no sight or charger, so it is taken for a remark and left out")
        return None
    lat, lon = position(cells, notes)
    if is_charger:
        power = optional(cells, "power_kw", lambda text: parse_number(text, 3, 5000, {"kw": 1}))
        if power is None:
            notes.append(f"power_kw is empty and is taken to be {DEFAULT_POWER_KW:g}")
        return Charger(cells["name"] or f"Charger in row {row}", power or DEFAULT_POWER_KW, lat, lon, row)
    score = optional(cells, "score", lambda text: parse_number(text, 0, 1e9))
    if score is None:
        raise ValueError("score is missing; a row without one must have the type charger")
    visit = optional(cells, "visit_minutes", parse_minutes) or 0.0
    opens, closes = window(cells, notes)
    last_entry = math.inf if closes is None else closes - visit
    if opens == closes == 0:  # round the clock
        last_entry = math.inf
    return Sight(cells["name"] or f"Sight in row {row}", score, visit, opens or 0.0, last_entry, lat, lon, row)


def _is_remark(cells: Cells) -> bool:
    """A subheading, a row of units, a total or a footnote."""
    if is_total(cells):
        return True
    if any(map(str.isdigit, cells["lat"] + cells["lon"])):
        return False
    return not any(map(str.isdigit, cells["score"])) or cells["name"].casefold().startswith("total")

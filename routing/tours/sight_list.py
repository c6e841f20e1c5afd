"""A sight list, as CSV or xlsx: name, type, lat, lon, score, visit_minutes, opens, closes, power_kw."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from imports.sites.columns import COLUMNS as SITE_COLUMNS
from imports.sites.columns import kind_named
from imports.text.header import Column
from imports.text.numbers import parse_degrees, parse_number
from imports.text.source import load
from imports.text.table import read_table
from routing.common.travel import DAY_SECONDS
from routing.tours.problem import Charger, Sight
from turnus import limits
from turnus.clock import parse_clock
from turnus.errors import InputError

DEFAULT_POWER_KW = 50.0
_SITE = {column.name: column for column in SITE_COLUMNS}
COLUMNS = (
    Column("name", ("sight", "sight name", "attraction", "place", "poi", *_SITE["name"].synonyms)),
    replace(_SITE["type"], required=False),
    replace(_SITE["lat"], required=True),
    replace(_SITE["lon"], required=True),
    Column("score", ("profit", "rating", "points", "priority", "value", "stars", "attractiveness"), required=True),
    Column(
        "visit_minutes", ("visit", "visit min", "visit time", "visit time min", "duration", "duration min", "minutes")
    ),
    Column("opens", ("open", "opening", "opening time", "opens at", "open from", "from", "earliest")),
    Column("closes", ("close", "closing", "closing time", "closes at", "open until", "until", "to", "latest")),
    _SITE["power_kw"],
)
_PLACEHOLDERS = {"", "-", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none"}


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
        cells = {str(column): "" if text.casefold() in _PLACEHOLDERS else text for column, text in values.items()}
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
    return SightList(sights, tuple(place for place in places.values() if isinstance(place, Charger)), (*warnings,))


def _place_in(cells: dict[str, str], row: int, notes: list[str]) -> Sight | Charger | None:
    is_charger = kind_named(cells["type"]) is not None
    if not is_charger and _is_remark(cells):
        notes.append("names no sight or charger, so it is taken for a remark and left out")
        return None
    lat, lon = _parse(cells, "lat", parse_degrees), _parse(cells, "lon", parse_degrees)
    if abs(lat) > 90:
        if abs(lon) > 90:
            raise ValueError(f"lat {cells['lat']!r} is not between -90 and 90")
        notes.append("lat and lon were the wrong way round, and have been swapped")
        lat, lon = lon, lat
    if is_charger:
        if not cells["power_kw"]:
            notes.append(f"power_kw is empty and is taken to be {DEFAULT_POWER_KW:g}")
        power = _parse(cells, "power_kw", lambda text: parse_number(text, 3, 5000, {"kw": 1}), DEFAULT_POWER_KW)
        return Charger(cells["name"] or f"Charger in row {row}", power, lat, lon, row)
    score = _parse(cells, "score", lambda text: parse_number(text, 0, 1e9))
    visit = _parse(cells, "visit_minutes", _duration, 0.0)
    opens, closes = _parse(cells, "opens", _time, 0.0), _parse(cells, "closes", _time, math.inf)
    if closes <= opens:
        if closes:
            notes.append("the sight closes no later than it opens, so it is taken to close after midnight")
        closes += DAY_SECONDS
    return Sight(cells["name"] or f"Sight in row {row}", score, visit, opens, closes - visit, lat, lon, row)


def _is_remark(cells: dict[str, str]) -> bool:
    """A subheading, a row of units, a total or a footnote."""
    if any(map(str.isdigit, cells["lat"] + cells["lon"])):
        return False
    return not any(map(str.isdigit, cells["score"])) or cells["name"].casefold().startswith("total")


def _duration(text: str) -> float:
    return parse_clock(text) if ":" in text else 60 * parse_number(text, 0, 1440, {"min": 1, "minutes": 1, "h": 60})


def _time(text: str) -> float:
    return parse_clock(text)


def _parse(cells: dict[str, str], column: str, parser: Callable[[str], float], default: float | None = None) -> float:
    if not cells[column]:
        if default is None:
            raise ValueError(f"{column} is missing")
        return default
    try:
        return parser(cells[column])
    except ValueError as error:
        raise ValueError(f"{column} {cells[column]!r} {error}") from None

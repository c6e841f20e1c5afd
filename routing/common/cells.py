"""The cells of a list of places, as people type them. A ValueError's message names the column and the value."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from roads.travel import DAY_SECONDS
from turnus.base.clock import parse_clock
from turnus.base.geo import great_circle_km
from turnus.base.plausible import doubt_sentence
from turnus.base.text.numbers import parse_degrees, parse_number

Cells = dict[str, str]

_PLACEHOLDERS = {"", "-", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none"}
_MINUTES = {"min": 1, "mins": 1, "minutes": 1, "m": 1, "h": 60, "s": 1 / 60, "sec": 1 / 60}
_TOTAL = re.compile(r"((grand |sub-?)?totals?|sum|average):?", re.IGNORECASE)
_FAR_KM, _FAR_FACTOR = 100.0, 10.0  # from the middle of a list, and on the usual distance from it
# A workbook gives a time past 24:00 as a duration, or as a date in 1900.
_TIME = re.compile(
    r"((?P<day>1 day,|1900-01-01) |1899-12-3[01] )?(?P<hours>\d{1,2})"
    r"([:.h](?P<minutes>[0-5]\d)(:(?P<seconds>[0-5]\d)(\.\d+)?)?)? ?(h|(?P<half>[ap])\.?m\.?)?"
)


def is_blank(text: str) -> bool:
    return text.casefold() in _PLACEHOLDERS


def is_total(cells: Cells) -> bool:
    """Returns whether this is a row of totals, which may sum the coordinates too."""
    return not cells["type"] and bool(_TOTAL.fullmatch(next(filter(None, cells.values()), "")))


def far_places(places: Sequence[tuple[str, float | None, float | None]], file: str) -> list[str]:
    """Returns a warning if some of these names, each with its lat and lon, lie far from all the rest."""
    lat, lon = np.array([place[1:] for place in places], dtype=np.float64).T
    km = great_circle_km(lat, lon, np.median(lat), np.median(lon))
    far = np.flatnonzero(km > max(_FAR_KM, _FAR_FACTOR * float(np.median(km))))
    if not len(far):
        return []
    example = f"{places[far[0]][0]!r}, {km[far[0]]:,.0f} km away"
    cause = f"{file}: some places lie far from the others; check lat and lon"
    return [doubt_sentence(cause, len(far), "place", [example], "They are left unvisited, or add a long drive.")]


def optional(cells: Cells, column: str, parser: Callable[[str], float]) -> float | None:
    try:
        return parser(cells[column]) if cells[column] else None
    except ValueError as error:
        raise ValueError(f"{column} {cells[column]!r} {error}") from None


def position(cells: Cells, notes: list[str]) -> tuple[float, float]:
    lat, lon = optional(cells, "lat", parse_degrees), optional(cells, "lon", parse_degrees)
    if lat is None or lon is None:
        raise ValueError(f"{'lat' if lat is None else 'lon'} is missing")
    if abs(lat) <= 90:
        return lat, lon
    if abs(lon) > 90:
        raise ValueError(f"lat {cells['lat']!r} is not between -90 and 90")
    notes.append("lat and lon were the wrong way round, and have been swapped")
    return lon, lat


def window(cells: Cells, notes: list[str]) -> tuple[float | None, float | None]:
    """From `opens` and `closes`, or from `window`."""
    if cells["window"] and not (cells["opens"] or cells["closes"]):
        ends = re.split(r" ?(?:[-–—]|to) ?", cells["window"])
        if len(ends) != 2:
            raise ValueError(f"window {cells['window']!r} is not two times, such as 08:00-12:00")
        cells = {"opens": ends[0], "closes": ends[1]}
    opens, closes = optional(cells, "opens", parse_time), optional(cells, "closes", parse_time)
    if opens is not None and closes is not None and closes < opens:
        if closes > 0:
            notes.append("closes before it opens, so it is taken to close on the next day")
        closes += DAY_SECONDS
    return opens, closes


def parse_quantity(text: str) -> float:
    return parse_number(text, 0, 1e6, {"kg": 1, "pax": 1, "pcs": 1})


def parse_minutes(text: str) -> float:
    """In seconds, from `10`, `10 min`, `1.5 h` or `0:10`."""
    if ":" not in text:
        return parse_number(text, 0, 1440, _MINUTES) * 60
    try:
        return float(abs(parse_clock(text)))
    except ValueError:
        raise ValueError("is not a number of minutes") from None


def parse_time(text: str) -> float:
    """Seconds after midnight, from `8:30`, `08:30:00`, `8.30`, `8` or `2:30 pm`."""
    match = _TIME.fullmatch(text.casefold().removeprefix("'"))
    if not match or int(match["hours"]) > (12 if match["half"] else 47):
        raise ValueError("is not a time of day, such as 08:30")
    hours = int(match["hours"]) + (24 if match["day"] else 0)
    if match["half"]:
        hours = hours % 12 + (12 if match["half"] == "p" else 0)
    return hours * 3600.0 + int(match["minutes"] or 0) * 60 + int(match["seconds"] or 0)

"""A site list, as CSV or xlsx: name, type, stop_id, lat, lon, plugs, power_kw, and optional rules."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import pandas as pd

from imports.sites.columns import COLUMNS, RULE_COLUMNS, kind_named
from imports.sites.network import Network
from imports.sites.rules import PLACEHOLDERS, PLUG_WORDS, POWER_UNITS, note_misplaced, rules_in
from imports.sites.site import Site, SiteList
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.numbers import parse_degrees, parse_number, parse_whole_number
from turnus.base.text.source import load
from turnus.base.text.table import read_table

_ANSWERS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
_Value = TypeVar("_Value")


def read_sites(source: Path | bytes, *, name: str = "", stops: pd.DataFrame | None = None) -> SiteList:
    """With `stops` (FeedData.stops), positions are checked against the feed and coordinates filled in."""
    file = name or (source.name if isinstance(source, Path) else "site list")
    context = "" if stops is None else "".join(stops["name"])
    content = load(source, file=file, limit_mb=limits.MAX_SITE_LIST_MB)
    table = read_table(content, (*COLUMNS, *RULE_COLUMNS), file=file, context=context, max_rows=limits.MAX_SITES)
    network = None if stops is None else Network(stops)
    sites: list[Site] = []
    warnings = [*table.warnings]
    for row, values in table.rows.iterrows():
        notes: list[str] = []
        try:
            found = _sites_in({str(column): text for column, text in values.items()}, network, notes)
        except ValueError as error:
            raise table.error(row, str(error)) from None
        if found and found[0] in sites:
            notes.append("repeats an earlier row and is left out; for more plugs, raise that row's number")
        else:
            sites += found
        warnings += (f"{file}, row {row}: {note}." for note in notes)
    if not sites:
        raise InputError("lists no depot or charger", file=file)
    return SiteList(tuple(sites), tuple(warnings))


def _sites_in(cells: dict[str, str], network: Network | None, notes: list[str]) -> list[Site]:
    if _is_remark(cells):
        notes.append("names no depot or charger, so it is taken for a remark and left out")
        return []
    site = _located(cells, notes)
    if network:
        site = network.place(site, notes)
    sites = [site] if site.kind == "depot" else []
    if site.kind == "charger" or _charges_by_day(cells, notes):
        sites.append(_as_charger(site, cells))
    note_misplaced(cells, {each.kind for each in sites}, notes)
    return [replace(each, rules=rules_in(cells, each.kind, notes)) for each in sites]


def _charges_by_day(cells: dict[str, str], notes: list[str]) -> bool:
    """Whether a depot's plugs, which are the night's, also serve between trips."""
    if not _is_blank(answer := cells["day_charging"]):
        if answer.casefold() not in _ANSWERS:
            raise ValueError(f"day_charging must be yes or no, not {answer!r}")
        return _ANSWERS[answer.casefold()]
    if any(_is_blank(cells[column]) or cells[column] == "0" for column in ("plugs", "power_kw")):
        return False
    notes.append("the depot has plugs and power, so it is also a charger; for the night alone, set day_charging to no")
    return True


def _is_remark(cells: dict[str, str]) -> bool:
    """A subheading, a row of units, a total or a footnote."""
    if not (cells["stop_id"] or cells["lat"] or cells["lon"]):
        return not kind_named(cells["type"])
    filled = [cells[column.name] for column in COLUMNS if cells[column.name]]
    is_total = filled[0].casefold().startswith("total")
    has_numbers = any(map(str.isdigit, "".join(filled)))
    return not cells["type"] and (is_total or not has_numbers)


def _located(cells: dict[str, str], notes: list[str]) -> Site:
    kind = kind_named(cells["type"])
    if kind is None:
        raise ValueError(f"type must be depot or charger, not {repr(cells['type']) if cells['type'] else 'empty'}")
    site = Site(cells["name"] or f"{kind.capitalize()} {cells['stop_id']}".strip(), kind, cells["stop_id"])
    if _is_blank(cells["lat"]) and _is_blank(cells["lon"]):
        if not site.stop_id:
            raise ValueError(f"the {kind} needs a stop_id, or lat and lon")
        return site
    lat, lon = _parse(cells, "lat", parse_degrees), _parse(cells, "lon", parse_degrees)
    if abs(lat) > 90:
        if abs(lon) > 90:
            raise ValueError(f"lat {cells['lat']!r} is not between -90 and 90")
        notes.append("lat and lon were the wrong way round, and have been swapped")
        lat, lon = lon, lat
    return replace(site, lat=lat, lon=lon)


def _as_charger(site: Site, cells: dict[str, str]) -> Site:
    return replace(
        site,
        kind="charger",
        plugs=_parse(cells, "plugs", lambda text: parse_whole_number(text, 1, 999, PLUG_WORDS)),
        power_kw=_parse(cells, "power_kw", lambda text: parse_number(text, 3, 5000, POWER_UNITS)),
    )


def _is_blank(text: str) -> bool:
    return text.casefold() in PLACEHOLDERS


def _parse(cells: dict[str, str], column: str, parser: Callable[[str], _Value]) -> _Value:
    if not cells[column]:
        raise ValueError(f"{column} is missing")
    try:
        return parser(cells[column])
    except ValueError as error:
        raise ValueError(f"{column} {cells[column]!r} {error}") from None

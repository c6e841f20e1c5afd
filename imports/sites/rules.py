"""The optional columns of a site list: what limits a depot or a charger."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from imports.sites.site import SiteKind
from turnus.base.opening_hours import parse_opening_hours
from turnus.base.text.numbers import parse_number, parse_whole_number

PLACEHOLDERS = {"", "-", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none"}
PLUG_WORDS = {"plug": 1, "plugs": 1, "x": 1}
POWER_UNITS = {"kw": 1, "mw": 1000, "w": 0.001}
_SECONDS = {"s": 1, "sec": 1, "seconds": 1, "min": 60, "mins": 60, "minute": 60, "minutes": 60, "h": 3600}


def _minutes(text: str) -> int:
    return round(60 * parse_number(text, 0, 240, {unit: seconds / 60 for unit, seconds in _SECONDS.items()}))


def _seconds(text: str) -> int:
    return round(parse_number(text, 0, 240 * 60, _SECONDS))


def _limit_kw(text: str) -> float:
    return parse_number(text, 10, 1_000_000, POWER_UNITS)


def _plug_kw(text: str) -> float:
    return parse_number(text, 3, 5000, POWER_UNITS)


def _plugs(text: str) -> int:
    return parse_whole_number(text, 1, 9999, PLUG_WORDS)


def _buses(text: str) -> int:
    return parse_whole_number(text, 1, 9999, {"bus": 1, "buses": 1})


@dataclass(frozen=True)
class _Rule:
    column: str
    kind: SiteKind
    key: str  # as in a problem file
    parse: Callable[[str], Any]
    unset: Any = None
    # A list made for another purpose may have a column of this name, so what does not fit is only left out.
    is_everyday_word: bool = False


_RULES = (
    _Rule("capacity", "depot", "capacity", _buses, is_everyday_word=True),
    _Rule("plugs", "depot", "plugs", _plugs, is_everyday_word=True),
    _Rule("power_kw", "depot", "power_kw", _plug_kw, is_everyday_word=True),
    _Rule("grid_kw", "depot", "grid_kw", _limit_kw),
    _Rule("connect_minutes", "charger", "connect_seconds", _minutes, 0),
    _Rule("connect_seconds", "charger", "connect_seconds", _seconds, 0),
    _Rule("min_session_minutes", "charger", "min_session_seconds", _minutes, 0),
    _Rule("min_session_seconds", "charger", "min_session_seconds", _seconds, 0),
    _Rule("changeover_minutes", "charger", "changeover_seconds", _minutes, 0),
    _Rule("changeover_seconds", "charger", "changeover_seconds", _seconds, 0),
    _Rule("opening_hours", "charger", "opening_hours", parse_opening_hours, (), is_everyday_word=True),
    _Rule("site_kw", "charger", "site_kw", _limit_kw),
)


def rules_in(cells: Mapping[str, str], kind: SiteKind, notes: list[str]) -> dict[str, Any]:
    """Those that the row states; `none` states that there is none. Raises ValueError with the cause."""
    rules = {}
    for rule in _RULES:
        text = cells[rule.column]
        if rule.kind != kind or _is_filler(rule, text):
            continue
        try:
            rules[rule.key] = rule.unset if text.casefold() == "none" else rule.parse(text)
        except ValueError as error:
            if not rule.is_everyday_word:
                raise ValueError(f"{rule.column} {text!r} {error}") from None
            notes.append(f"{rule.column} {text!r} is left out, as it {error}")
    return rules


def note_misplaced(cells: Mapping[str, str], kinds: set[SiteKind], notes: list[str]) -> None:
    """Of the cells that apply to no site of their row."""
    for rule in _RULES:
        is_stated = cells[rule.column].casefold() not in {*PLACEHOLDERS, "0"}
        if is_stated and rule.kind not in kinds and rule.column not in ("plugs", "power_kw"):
            notes.append(f"{rule.column} applies only to a {rule.kind}, and is left out")


def _is_filler(rule: _Rule, text: str) -> bool:
    """Spreadsheets fill gaps with 0, which as a limit would shut the site."""
    return text.casefold() in PLACEHOLDERS - {"none"} or (text == "0" and rule.unset != 0)

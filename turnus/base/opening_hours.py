"""A day's opening hours, as people write them: `05:00-12:00, 14:00-01:00`."""

import re
from collections.abc import Iterable, Sequence

from turnus.base.clock import DAY, format_clock
from turnus.base.limits import MAX_OPENING_PERIODS

_TIME = r"(\d{1,2})(?:[:.]([0-5]\d)(?::([0-5]\d))?)?"
_PERIOD = re.compile(rf"{_TIME} ?(?:[-–—−]|to) ?{_TIME}")
_ALWAYS = ("", "always", "24/7", "24h", "24 h")


def parse_opening_hours(text: str) -> tuple[tuple[int, int], ...]:
    """Seconds since midnight; no period means always open. A ValueError continues a sentence that quotes the text."""
    text = " ".join(text.lower().split())
    if text in _ALWAYS:
        return ()
    parts = [part.strip() for part in re.split(r"[,;&]|and", text) if part.strip()]
    if len(parts) > MAX_OPENING_PERIODS:
        raise ValueError(f"has {len(parts)} periods, and the limit is {MAX_OPENING_PERIODS}")
    return tuple(map(_period, parts or [text]))


def format_opening_hours(periods: Iterable[Sequence[int]]) -> str:
    return ", ".join("–".join(map(time_of_day, period)) for period in periods)


def time_of_day(seconds: int) -> str:
    return format_clock(seconds, with_seconds=seconds % 60 != 0)


def _period(text: str) -> tuple[int, int]:
    match = _PERIOD.fullmatch(text)
    if match is None:
        raise ValueError("is not in the form 05:00-23:00, or 05:00-12:00, 14:00-01:00")
    numbers = [int(number or 0) for number in match.groups()]
    start, end = (3600 * hours + 60 * minutes + seconds for hours, minutes, seconds in (numbers[:3], numbers[3:]))
    if max(start, end) > DAY:
        raise ValueError("has a time past 24:00; a period may run over midnight, as in 22:00-01:00")
    if start == end or (start, end) == (DAY, 0):
        raise ValueError("has a period that ends when it starts; the whole day is 00:00-24:00")
    return start, end

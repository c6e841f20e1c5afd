"""Times of a service day, which may pass 24:00 or lie before its start."""

import re

DAY = 86_400
_CLOCK = re.compile(r"(-?)(\d{1,5}):([0-5]\d)(?::([0-5]\d))?")


def format_clock(seconds: int, *, with_seconds: bool = True) -> str:
    """`HH:MM:SS` as in GTFS, with a leading minus before the day's start."""
    minutes, second = divmod(abs(int(seconds)), 60)
    text = f"{'-' if seconds < 0 else ''}{minutes // 60:02d}:{minutes % 60:02d}"
    return f"{text}:{second:02d}" if with_seconds else text


def parse_clock(text: str) -> int:
    """Seconds for `H:MM` or `H:MM:SS`. Raises ValueError for anything else."""
    match = _CLOCK.fullmatch(text.strip())
    if match is None:
        raise ValueError(f"{text!r} is not a time such as 05:30:00")
    sign, hours, minutes, seconds = match.groups()
    return (-1 if sign else 1) * (int(hours) * 3600 + int(minutes) * 60 + int(seconds or 0))

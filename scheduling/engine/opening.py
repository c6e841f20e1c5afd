"""A charger's opening hours as plain periods."""

from scheduling.engine.sites import Charger
from turnus.clock import DAY


def open_periods(charger: Charger) -> list[tuple[int, int]]:
    """Those that begin in one day, merged where they touch; the last may end on the next. Empty if it never closes."""
    merged: list[tuple[int, int]] = []
    periods = [(start, end if end > start else end + DAY) for start, end in charger.opening_hours]
    for start, end in sorted(
        (start + days * DAY, end + days * DAY) for start, end in periods for days in (-2, -1, 0, 1)
    ):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        else:
            merged.append((start, end))
    return [(start, end) for start, end in merged if 0 <= start < DAY]

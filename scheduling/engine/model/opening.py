"""A charger's opening hours as plain periods."""

from scheduling.engine.model.sites import Charger
from turnus.base.clock import DAY


def open_between(charger: Charger, earliest: int, latest: int) -> list[tuple[int, int]]:
    """The stretches of the window in which the charger is open, in order and merged where they touch."""
    if not charger.opening_hours:
        return [(earliest, latest)]
    merged: list[tuple[int, int]] = []
    for opens, closes in sorted(
        (day * DAY + opens, day * DAY + closes + DAY * (closes < opens))
        for day in range(earliest // DAY - 1, latest // DAY + 1)
        for opens, closes in charger.opening_hours
    ):
        if merged and opens <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], closes))
        else:
            merged.append((opens, closes))
    clipped = ((max(opens, earliest), min(closes, latest)) for opens, closes in merged)
    return [(opens, closes) for opens, closes in clipped if opens < closes]


def open_periods(charger: Charger) -> list[tuple[int, int]]:
    """Those that begin in one day; the last may end on the next. Empty if it never closes."""
    return [(start, end) for start, end in open_between(charger, -DAY, 2 * DAY) if 0 <= start < DAY]

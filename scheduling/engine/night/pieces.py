"""The pieces of all windows side by side, and which of them draw at one moment."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from scheduling.engine.night.plan import QUARTER
from scheduling.engine.night.windows import SLACK, Window
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.clock import DAY


class Pieces(NamedTuple):
    """Those of some windows, in their order, as parallel columns."""

    windows: Sequence[Window]
    window: Ints
    start: Ints
    end: Ints
    known_kwh: Floats
    most_kwh: Floats
    kw_per_kwh: Floats

    @classmethod
    def of(cls, windows: Sequence[Window]) -> "Pieces":
        most_kwh = np.concatenate([window.limits.most_kwh for window in windows])
        return cls(
            windows,
            np.repeat(np.arange(len(windows)), [len(window.cuts) - 1 for window in windows]),
            np.concatenate([window.cuts[:-1] for window in windows]),
            np.concatenate([window.cuts[1:] for window in windows]),
            np.concatenate([np.diff(window.levels) for window in windows]),
            most_kwh,
            np.concatenate([window.limits.most_kw for window in windows]) / np.maximum(most_kwh, SLACK),
        )

    def at(self, place: str) -> Ints:
        return self.where(np.array([window.slot.place == place for window in self.windows]))

    def on(self, charger_id: str) -> Ints:
        return self.where(np.array([window.slot.charger_id == charger_id for window in self.windows]))

    def where(self, windows: Flags) -> Ints:
        return np.flatnonzero(windows[self.window])

    def by_quarter(self, pieces: Ints, *, daily: bool = True) -> list[Ints]:
        """With `daily`, of the clock, so that tonight's end meets this morning's start."""
        quarters = (self.start[pieces] % DAY if daily else self.start[pieces]) // QUARTER
        return [pieces[quarters == quarter] for quarter in np.unique(quarters)]

    def together(self, pieces: Ints, above_kw: float = 0.0, *, daily: bool = True) -> Iterator[Ints]:
        """The largest sets that draw at once, if they could draw more than `above_kw`."""
        for group in self.by_quarter(pieces, daily=daily):
            starts = self.start[group] % QUARTER
            ends = starts + self.end[group] - self.start[group]
            moments = np.unique(starts)
            for moment, next_moment in zip(moments, (*moments[1:], QUARTER), strict=True):
                drawing = (starts <= moment) & (moment < ends)
                if ends[drawing].min() <= next_moment and self.kw(group[drawing], self.most_kwh) > above_kw:
                    yield group[drawing]

    def kw(self, pieces: Ints, kwh: Floats) -> float:
        return float(kwh[pieces] @ self.kw_per_kwh[pieces])

    def highest_kw(self, place: str, kwh: Floats) -> float:
        return max((self.kw(pieces, kwh) for pieces in self.together(self.at(place))), default=0.0)

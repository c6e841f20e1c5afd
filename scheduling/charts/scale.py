"""Axes. Positions are percentages, so a chart takes any width while its text keeps its size."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from turnus.base.clock import format_clock

_HOUR = 3600


class Tick(NamedTuple):
    position: str
    label: str


def percent(share: float) -> str:
    return f"{100 * share:.2f}%"


@dataclass(frozen=True)
class Scale:
    """From `low` to `high`, both multiples of `step`."""

    low: float
    high: float
    step: float

    @property
    def steps(self) -> int:
        return round((self.high - self.low) / self.step)

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)

    def extent(self, start: float, end: float) -> str:
        """The attributes of a bar. One of no length keeps a sliver, so that it can be seen."""
        width = max((end - start) / (self.high - self.low), 0.0005)
        return f'x="{percent(self.share(start))}" width="{percent(width)}"'

    def ticks(self, label: Callable[[float], str], *, upward: bool = False) -> list[Tick]:
        steps = self.steps
        return [
            Tick(percent((steps - index if upward else index) / steps), label(self.low + index * self.step))
            for index in range(steps + 1)
        ]


def _around(low: float, high: float, step: float) -> Scale:
    first = math.floor(low / step)
    return Scale(first * step, max(math.ceil(high / step), first + 1) * step, step)


def number_scale(low: float, high: float, *, most_steps: int = 5, least_step: float = 1) -> Scale:
    """Steps of 1, 2 or 5 times a power of ten."""
    rough = max((high - low) / most_steps, least_step)
    power = 10 ** math.floor(math.log10(rough))
    return _around(low, high, next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough))


def time_scale(start: int, end: int, *, most_steps: int = 26) -> Scale:
    """Steps of whole hours that divide a day, or of whole days."""
    rough = (end - start) / most_steps / _HOUR
    hours = next((hours for hours in (1, 2, 3, 4, 6, 12) if hours >= rough), 24 * math.ceil(rough / 24))
    return _around(start, end, hours * _HOUR)


def clock(seconds: float) -> str:
    return format_clock(int(seconds), with_seconds=False)

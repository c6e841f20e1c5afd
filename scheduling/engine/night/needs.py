"""What a depot is proven to need, whatever the order of its buses and whichever blocks they take next."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from scheduling.engine.night.rotation import Returning, by_type
from turnus.base.arrays import Floats, Ints
from turnus.base.clock import DAY


def least_plugs(buses: Sequence[Returning], unfilled: int) -> int:
    # `seconds` is rounded up, as a turn on a plug is.
    return math.ceil(_least_rate(buses, unfilled, lambda bus: bus.seconds, lambda bus: 1) - 1e-9)


def least_grid_kw(buses: Sequence[Returning], unfilled: int) -> float:
    kw = 3600 * _least_rate(buses, unfilled, lambda bus: bus.bus.ceiling_kwh - bus.level, _most_kwh_a_second)
    return float(math.floor(kw + 1e-6))


def _most_kwh_a_second(bus: Returning) -> float:
    return min(bus.plug_kw, bus.bus.max_charge_kw or math.inf) / 3600


def _least_rate(
    buses: Sequence[Returning], unfilled: int, work: Callable[[Returning], float], pace: Callable[[Returning], float]
) -> float:
    """The most work a second that any span from a pull-in to a pull-out must hold.

    By a type's k-th pull-out, k of its buses are full, less those that cannot be. They are at best the k with the
    least work left at the span's start, had each been served at its own `pace` since it came in.
    """
    starts = np.unique([bus.pull_in for bus in buses])
    ends = np.unique([bus.pull_out for bus in buses])
    due = np.zeros((len(starts), len(ends)))
    for group in by_type(buses):
        waited = np.maximum(starts[:, None] - np.array([bus.pull_in for bus in group]), 0)
        left = np.maximum(np.array([work(bus) for bus in group]) - waited * np.array([pace(bus) for bus in group]), 0)
        gone = np.searchsorted(sorted(bus.pull_out for bus in group), ends, side="right")
        due += _least_sums(left, np.maximum(gone - unfilled, 0))
    spans = ends - starts[:, None]
    every_day = sum(sorted(map(work, buses))[: len(buses) - unfilled]) / DAY
    return float(np.max(due[spans > 0] / spans[spans > 0], initial=every_day))


def _least_sums(rows: Floats, counts: Ints) -> Floats:
    return np.pad(np.sort(rows, axis=1).cumsum(axis=1), ((0, 0), (1, 0)))[:, counts]

"""The linear programme: how much energy flows in each piece of each window."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from scheduling.engine.model.tariff import Tariff
from scheduling.engine.night.bill import prices_at
from scheduling.engine.night.linear import LinearProgramme
from scheduling.engine.night.pieces import Pieces
from scheduling.engine.night.plan import DAYS_A_MONTH, QUARTER, Session
from scheduling.engine.night.windows import Window
from scheduling.engine.problem import Problem
from turnus.base.arrays import Floats, Ints
from turnus.base.clock import DAY

# In units of the dearest price. The small weights only break ties: the lower peak, and then the earlier charge.
OVER_THE_GRID = 1e4  # for a kW
LEAST_PEAK_WEIGHT = 2e-3  # for a kW
LATENESS = 5e-5  # for a kWh and a day


class Aim(NamedTuple):
    tariff: Tariff | None = None  # without one, low peaks
    earliest: bool = False  # instead of either


class Timing(NamedTuple):
    pieces: Pieces  # of windows in each block's order
    kwh: Floats
    score: float = 0.0  # by its aim; the lower the better

    def by_window(self) -> dict[Window, Floats]:
        windows = self.pieces.windows
        ends = np.cumsum([len(window.cuts) - 1 for window in windows])
        return dict(zip(windows, np.split(self.kwh, ends[:-1]), strict=True))

    def sessions(self) -> Iterator[Session]:
        for _, windows in groupby(self.by_window().items(), key=lambda item: item[0].slot.block_id):
            ahead = 0.0  # of the known way
            for window, kwh in windows:
                if window.slot.plug:
                    yield window.session(window.levels.item(0) + ahead, kwh)
                ahead += float(kwh.sum() - (window.levels[-1] - window.levels[0]))


def best_timing(
    problem: Problem,
    windows: Sequence[Window],
    grids: Mapping[str, float],
    aim: Aim,
    deadline: float,
    sharing: Sequence[Sequence[Window]] = (),
) -> Timing | None:
    """It passes a place's limit in `grids` only where it must. Each list in `sharing` has one plug between them."""
    pieces, lp = Pieces.of(windows), LinearProgramme()
    costs, peak_weight = _weights(aim, pieces.start)
    energies = lp.columns(costs, 0, pieces.most_kwh)
    _batteries(lp, windows, energies)
    for place in dict.fromkeys(window.slot.place for window in windows) if peak_weight else ():
        peak = lp.columns(peak_weight, 0, np.inf)
        for group in pieces.by_quarter(pieces.at(place)):
            lp.row(np.append(group, peak), np.append(np.full(len(group), 3600 / QUARTER), -1), -np.inf, 0)
    for place, kw in grids.items():
        excess = lp.columns(OVER_THE_GRID, 0, np.inf)
        for group in pieces.together(pieces.at(place), kw):
            lp.row(np.append(group, excess), np.append(pieces.kw_per_kwh[group], -1), -np.inf, kw)
    for charger in problem.chargers:
        if charger.site_kw:
            for group in pieces.together(pieces.on(charger.id), charger.site_kw, daily=False):
                # The schedule itself may be over by a rounding.
                kw = max(charger.site_kw, pieces.kw(group, pieces.known_kwh))
                lp.row(group, pieces.kw_per_kwh[group], -np.inf, kw)
    _shared_plugs(lp, pieces, sharing)
    if (minimum := lp.minimum(deadline)) is None:
        return None
    values, score = minimum
    return Timing(pieces, np.clip(values[energies], 0, pieces.most_kwh), score)


def _weights(aim: Aim, starts: Ints) -> tuple[Floats, float]:
    """Of a kWh in each piece, and of a kW of a site's peak."""
    days = starts / DAY
    if aim.earliest:
        return days, 0.0
    if aim.tariff is None:
        return LATENESS * days, 1.0
    demand = aim.tariff.demand_charge / DAYS_A_MONTH
    unit = max(abs(price) for _, price in aim.tariff.prices) or demand or 1.0
    return prices_at(aim.tariff, starts) / unit + LATENESS * days, max(demand / unit, LEAST_PEAK_WEIGHT)


def _batteries(lp: LinearProgramme, windows: Sequence[Window], energies: Ints) -> None:
    """A column for how far a bus is ahead of the known way, wherever its level has a bound of its own."""
    first_piece, ahead = 0, np.empty(0, dtype=int)
    for window in windows:
        levels, (_, _, lowest, highest) = window.levels, window.limits
        least, most = np.minimum(lowest - levels, 0), np.maximum(highest - levels, 0)
        ends_block = not window.slot.charger_id
        if ends_block:
            least[-1] = most[-1] = 0
        # Within a window the level only rises, which implies most bounds.
        bounded = np.flatnonzero((lowest[1:-1] > lowest[:-2]) | (highest[1:-1] < highest[2:])) + 1
        for before, cut in pairwise((0, 0, *bounded.tolist(), len(levels) - 1)):
            earlier = np.append(ahead, energies[first_piece + before : first_piece + cut])
            ahead = lp.columns(0, least[cut], most[cut])
            gain = levels[cut] - levels[before]
            lp.row(np.append(earlier, ahead), np.append(np.ones(len(earlier)), -1), gain, gain)
        first_piece += len(levels) - 1
        ahead = ahead[:0] if ends_block else ahead


def _shared_plugs(lp: LinearProgramme, pieces: Pieces, sharing: Sequence[Sequence[Window]]) -> None:
    numbers = {window: number for number, window in enumerate(pieces.windows)}
    seconds_per_kwh = 3600 / np.array([window.profile.kw_at(0) for window in pieces.windows])[pieces.window]
    for windows in sharing:
        on_plug = np.flatnonzero(np.isin(pieces.window, [numbers[window] for window in windows]))
        for group in pieces.by_quarter(on_plug):
            if len(group) > 1:
                lp.row(group, seconds_per_kwh[group], -np.inf, QUARTER)

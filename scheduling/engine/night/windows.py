"""A bus's time on a plug, cut into pieces whose energy the linear programme chooses.

A curve is not linear, so each piece's limits are taken around one way of charging that is known to work. They allow
that way, and nothing that the curve forbids.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from scheduling.engine.model.curves import ChargingProfile
from scheduling.engine.model.tariff import Tariff
from scheduling.engine.night.plan import QUARTER, Session, Step
from turnus.base.arrays import Floats, Ints
from turnus.base.clock import DAY

SLACK = 1e-9
LEAST_KWH = 1e-6  # less is the solver's noise


class PlugSlot(NamedTuple):
    """The fields with which a session begins."""

    block_id: str
    place: str
    charger_id: str
    plug: int
    start: int
    end: int


class Limits(NamedTuple):
    most_kwh: Floats  # of each piece
    most_kw: Floats  # the setting that gives those; a share of it gives at least that share of them
    lowest: Floats  # level at each cut
    highest: Floats


@dataclass(frozen=True, eq=False)
class Window:
    slot: PlugSlot
    profile: ChargingProfile
    cuts: Ints
    levels: Floats  # at the cuts, in the known way

    @cached_property
    def limits(self) -> Limits:
        floor, ceiling = self.profile.pieces[0].level, self.profile.pieces[-1].level
        hours = np.diff(self.cuts) / 3600
        kw = np.full(len(hours), self.profile.kw_at(floor))
        limits = Limits(kw * hours, kw, np.minimum(self.levels, floor), np.maximum(self.levels, ceiling))
        if is_curved(self.profile):
            for piece, its_hours in enumerate(hours.tolist()):
                self._keep_to_curve(limits, piece, its_hours)
        return limits

    def session(self, level: float, kwh: Floats) -> Session:
        kw = kwh * self.limits.most_kw / np.maximum(self.limits.most_kwh, SLACK)
        steps = map(Step, self.cuts[:-1].tolist(), self.cuts[1:].tolist(), kw.tolist(), kwh.tolist())
        return Session(*self.slot, level, tuple(step for step in steps if step.kwh > LEAST_KWH))

    def _keep_to_curve(self, limits: Limits, piece: int, hours: float) -> None:
        before, after = self.levels[piece : piece + 2].tolist()
        kw = min(_powers(self.profile, before, after))
        if after - before <= kw * hours + SLACK:  # a steady power does it, anywhere that the curve is as high
            kwh = kw * hours
            limits.highest[piece + 1] = min(limits.highest[piece + 1], _reach(self.profile, after, kw, upward=True))
        else:  # the bus follows its curve, and does as well from a lower level
            kwh = self.profile.level_after(before, 3600 * hours) - before
            kw = max(_powers(self.profile, before, before + kwh))
            limits.highest[piece] = min(limits.highest[piece], before)
        limits.lowest[piece] = max(limits.lowest[piece], _reach(self.profile, before, kw, upward=False))
        limits.most_kwh[piece], limits.most_kw[piece] = kwh, kw


def is_curved(profile: ChargingProfile) -> bool:
    return any(piece.slope for piece in profile.pieces)


def cuts_between(start: int, end: int, tariff: Tariff | None) -> Ints:
    """At each quarter of an hour and each change of price."""
    changes = [moment for moment, _ in tariff.prices if moment % QUARTER] if tariff else []
    moments = {*range(start - start % QUARTER, end, QUARTER), start, end}
    moments.update(day * DAY + moment for day in range(start // DAY, end // DAY + 1) for moment in changes)
    return np.array(sorted(moment for moment in moments if start <= moment <= end))


def at_full_power(slot: PlugSlot, profile: ChargingProfile, cuts: Ints, level: float, target: float) -> Window:
    reached = (profile.level_after(level, seconds) for seconds in (cuts[1:] - cuts[0]).tolist())
    return Window(slot, profile, cuts, np.array([level, *(max(min(each, target), level) for each in reached)]))


def _powers(profile: ChargingProfile, low: float, high: float) -> list[float]:
    bends = [3600 * piece.rate for piece in profile.pieces if low < piece.level < high]
    return [profile.kw_at(low), *bends, profile.kw_at(high)]


def _reach(profile: ChargingProfile, level: float, kw: float, *, upward: bool) -> float:
    """How far from `level` the curve stays at `kw` or above."""
    last_kw = profile.kw_at(level)
    if last_kw < kw - SLACK:
        return level
    for piece in profile.pieces if upward else reversed(profile.pieces):
        if (piece.level > level) == upward:
            if 3600 * piece.rate < kw - SLACK:
                return level + (piece.level - level) * max(last_kw - kw, 0) / (last_kw - 3600 * piece.rate)
            level, last_kw = piece.level, 3600 * piece.rate
    return level

"""How fast a battery fills on a plug. Within a piece, power is linear in the level, so time is a logarithm."""

import math
from bisect import bisect_right
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from scheduling.engine.model.vehicles import VehicleType

FLAT = 1e-12  # a slope below this is none


class Piece(NamedTuple):
    level: float  # kWh at which it begins
    seconds: float  # to get there from the battery's floor
    rate: float  # kWh a second at that level
    slope: float  # change of rate for each kWh more


def seconds_for(rate: float, slope: float, kwh: float) -> float:
    return kwh / rate if abs(slope) < FLAT else math.log1p(slope * kwh / rate) / slope


def kwh_in(rate: float, slope: float, seconds: float) -> float:
    return rate * seconds if abs(slope) < FLAT else rate * math.expm1(slope * seconds) / slope


class ChargingProfile(NamedTuple):
    """One electric type on one plug. Levels are in kWh, and times leave connecting out."""

    pieces: tuple[Piece, ...]  # from the floor up; the last marks the ceiling

    def kw_at(self, level: float) -> float:
        piece = self._piece_at(level)
        return 3600 * (piece.rate + piece.slope * max(level - piece.level, 0.0))

    def seconds_between(self, level: float, target: float) -> float:
        return max(self._seconds_to(min(target, self.pieces[-1].level)) - self._seconds_to(level), 0.0)

    def level_after(self, level: float, seconds: float) -> float:
        moment = self._seconds_to(level) + max(seconds, 0.0)
        if moment >= self.pieces[-1].seconds:
            return self.pieces[-1].level
        piece = self.pieces[max(bisect_right(self.pieces, moment, key=lambda piece: piece.seconds) - 1, 0)]
        return piece.level + kwh_in(piece.rate, piece.slope * (moment > 0), moment - piece.seconds)

    def _seconds_to(self, level: float) -> float:
        """Below the floor, the rate stays as it is there."""
        piece = self._piece_at(level)
        return piece.seconds + seconds_for(piece.rate, piece.slope * (level > piece.level), level - piece.level)

    def _piece_at(self, level: float) -> Piece:
        return self.pieces[max(bisect_right(self.pieces, level, key=lambda piece: piece.level) - 1, 0)]


@lru_cache(maxsize=1024)
def charging_profile(bus: VehicleType, plug_kw: float) -> ChargingProfile:
    """The bus takes the least of the plug's power, its own cap and its curve."""
    cap = min(plug_kw, bus.max_charge_kw or math.inf)
    points = [(soc * bus.battery_kwh, kw) for soc, kw in bus.charging_curve] or [(0.0, cap)]
    crossings = [
        low + (high - low) * (cap - low_kw) / (high_kw - low_kw)
        for (low, low_kw), (high, high_kw) in pairwise(points)
        if min(low_kw, high_kw) < cap < max(low_kw, high_kw)
    ]
    bends = {level for level in (*dict(points), *crossings) if bus.floor_kwh < level < bus.ceiling_kwh}
    levels = [bus.floor_kwh, *sorted(bends), bus.ceiling_kwh]
    curve = np.array(points)
    rates = (np.minimum(np.interp(levels, curve[:, 0], curve[:, 1]), cap) / 3600).tolist()
    pieces, seconds = [], 0.0
    for (level, rate), (next_level, next_rate) in pairwise(zip(levels, rates, strict=True)):
        pieces.append(Piece(level, seconds, rate, (next_rate - rate) / (next_level - level)))
        seconds += seconds_for(rate, pieces[-1].slope, next_level - level)
    return ChargingProfile((*pieces, Piece(levels[-1], seconds, rates[-1], 0.0)))

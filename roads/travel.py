"""Travel between a problem's places, which may take longer at some times of day."""

from typing import NamedTuple

import numpy as np

from turnus.base.arrays import Floats
from turnus.base.geo import distance_matrix_km

DAY_SECONDS = 86_400


class Travel(NamedTuple):
    """Distances and times between places. Benchmark files, which have no units, have one period."""

    km: Floats  # places by places, row = origin
    seconds: Floats  # periods by places by places: the time a run would take if its period never ended
    period_starts: Floats  # seconds after midnight, ascending from 0; they repeat every day

    @property
    def is_steady(self) -> bool:
        return len(self.period_starts) == 1


def steady_travel(km: Floats, seconds: Floats) -> Travel:
    return Travel(np.array(km, dtype=np.float64), np.array([seconds], dtype=np.float64), np.zeros(1))


def estimated_travel(lat: Floats, lon: Floats, detour_factor: float = 1.35, speed_kmh: float = 30.0) -> Travel:
    """Returns travel without roads: the great circle times the detour factor, at a steady speed."""
    km = distance_matrix_km(lat, lon) * detour_factor
    return steady_travel(km, km / speed_kmh * 3600)

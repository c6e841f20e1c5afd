"""What the straight line between two places says of a trip or a deadhead between them."""

import numpy as np

from scheduling.engine.problem import Problem
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.geo import SAME_STOP_KM
from turnus.base.plausible import FASTEST_KMH


def positions(problem: Problem) -> tuple[Floats, Floats]:
    """Returns the places' latitudes and longitudes, with NaN where they have none."""
    lat, lon = np.array([(place.lat, place.lon) for place in problem.places], dtype=np.float64).T
    return lat, lon


def is_too_fast(km: Floats, seconds: Ints) -> Flags:
    """Returns whether no bus could do each run, even if its time was rounded down by a minute."""
    return km > (seconds + 60) / 3600 * FASTEST_KMH


def is_too_short(km: Floats, straight_km: Floats) -> Flags:
    """Returns whether each run is shorter than the straight line, by more than a place's extent explains."""
    return km < 0.9 * straight_km - SAME_STOP_KM

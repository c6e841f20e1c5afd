"""Distances on the Earth. Coordinates are degrees; arrays broadcast as in NumPy."""

import numpy as np
from numpy.typing import ArrayLike

from turnus.base.arrays import Floats

EARTH_RADIUS_KM = 6371.0088
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180
SAME_PLACE_KM = 0.15  # a bus moves this far within a terminus without a deadhead
SAME_STOP_KM = 1.0  # two positions given for one stop or station agree within this


def great_circle_km(from_lat: ArrayLike, from_lon: ArrayLike, to_lat: ArrayLike, to_lon: ArrayLike) -> Floats:
    lat1, lon1, lat2, lon2 = (
        np.radians(np.asarray(degrees, dtype=np.float64)) for degrees in (from_lat, from_lon, to_lat, to_lon)
    )
    haversine = np.sin((lat2 - lat1) / 2) ** 2 + np.cos(lat1) * np.cos(lat2) * np.sin((lon2 - lon1) / 2) ** 2
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))


def distance_matrix_km(lat: Floats, lon: Floats) -> Floats:
    return great_circle_km(lat[:, None], lon[:, None], lat, lon)


def km_along(lat: Floats, lon: Floats) -> Floats:
    """How far each point of a line lies from its first."""
    return np.concatenate(([0.0], np.cumsum(great_circle_km(lat[:-1], lon[:-1], lat[1:], lon[1:]))))

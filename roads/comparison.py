"""How far straight lines, and the estimate made from them, are from the roads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from roads.bands import SLOWEST_BAND, Band
from roads.graph import RoadGraph
from roads.matrix import road_travel
from roads.travel import estimated_travel
from turnus.base.arrays import Floats
from turnus.base.errors import InputError
from turnus.base.geo import distance_matrix_km


@dataclass(frozen=True)
class Figures:
    """Totals over all pairs. An error is a share of the roads' figure: -0.26 is 26% too little."""

    km: float
    hours: float
    km_error: float
    time_error: float
    too_quick: float  # the share of pairs given less time than the roads need

    @property
    def speed_kmh(self) -> float:
        return self.km / self.hours


@dataclass(frozen=True)
class Comparison:
    band: Band
    places: int  # on the map; the others are left out
    pairs: int
    roads: Figures
    straight: Figures  # the great circle at the estimate's speed
    estimate: Figures  # the same, stretched by the detour factor
    warnings: tuple[str, ...]

    @property
    def detour_factor(self) -> float:
        """The factor with which the estimate's km would add up to the roads'."""
        return self.roads.km / self.straight.km


def compare_with_straight(
    graph: RoadGraph,
    lat: Floats,
    lon: Floats,
    names: Sequence[str],
    *,
    band: Band = SLOWEST_BAND,
    detour_factor: float = 1.35,
    speed_kmh: float = 30.0,
) -> Comparison:
    """Compares straight lines and the estimate with the roads, over every ordered pair of places on the map."""
    lat, lon = np.asarray(lat, dtype=np.float64), np.asarray(lon, dtype=np.float64)
    roads = road_travel(graph, lat, lon, names)
    on_map = ~np.isin(np.arange(len(lat)), roads.off_map)
    pairs = on_map[:, None] & on_map & (distance_matrix_km(lat, lon) > 0)
    if not pairs.any():
        raise InputError("fewer than two of the places lie on the road extract's map, so there is nothing to compare")
    road_km, road_seconds = roads.travel.km[pairs], roads.seconds_in(band)[pairs]

    def figures(km: Floats, seconds: Floats) -> Figures:
        return Figures(
            km=float(km.sum()),
            hours=float(seconds.sum() / 3600),
            km_error=float(km.sum() / road_km.sum() - 1),
            time_error=float(seconds.sum() / road_seconds.sum() - 1),
            too_quick=float(np.mean(seconds < road_seconds)),
        )

    straight, estimate = (estimated_travel(lat, lon, factor, speed_kmh) for factor in (1.0, detour_factor))
    return Comparison(
        band=band,
        places=int(on_map.sum()),
        pairs=int(pairs.sum()),
        roads=figures(road_km, road_seconds),
        straight=figures(straight.km[pairs], straight.seconds[0][pairs]),
        estimate=figures(estimate.km[pairs], estimate.seconds[0][pairs]),
        warnings=roads.warnings,
    )

"""Travel by road between all of a problem's places."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from roads.bands import BANDS, Band
from roads.graph import APPROACH_KMH, OFF_MAP_KM, RoadGraph, banded_travel
from roads.many import quickest_between
from roads.travel import Travel, estimated_travel
from turnus.base.arrays import Floats
from turnus.base.geo import distance_matrix_km

_NAMES_SHOWN = 5


@dataclass(frozen=True, eq=False)
class RoadTravel:
    travel: Travel  # with a period for each of BANDS
    off_map: tuple[int, ...]  # the places whose rows and columns hold the estimate
    warnings: tuple[str, ...]

    def seconds_in(self, band: Band) -> Floats:
        return self.travel.seconds[BANDS.index(band)]


def road_travel(
    graph: RoadGraph, lat: Floats, lon: Floats, names: Sequence[str], *, estimate: Travel | None = None
) -> RoadTravel:
    """Returns the travel between all places, using `estimate` for those off the map.

    A band slows all roads alike, so one search serves every band.
    """
    lat, lon = np.asarray(lat, dtype=np.float64), np.asarray(lon, dtype=np.float64)
    nodes, approach_km = graph.snap(lat, lon)
    on_map = np.flatnonzero(approach_km <= OFF_MAP_KM)
    nodes, approach_km = nodes[on_map], approach_km[on_map]
    km, free_seconds = quickest_between(graph, nodes)
    direct_km = distance_matrix_km(lat[on_map], lon[on_map])
    off_road_km = np.where(nodes[:, None] == nodes, direct_km, approach_km[:, None] + approach_km)
    by_road = banded_travel(km + off_road_km, free_seconds + off_road_km / APPROACH_KMH * 3600)

    if estimate is None:
        estimate = estimated_travel(lat, lon)
    travel = Travel(estimate.km.copy(), np.repeat(estimate.seconds[:1], len(BANDS), axis=0), by_road.period_starts)
    travel.km[on_map[:, None], on_map] = by_road.km
    travel.seconds[:, on_map[:, None], on_map] = by_road.seconds
    off_map = tuple(np.setdiff1d(np.arange(len(lat)), on_map).tolist())
    return RoadTravel(travel, off_map, (_off_map_warning(off_map, names),) if off_map else ())


def off_map_warnings(graph: RoadGraph, lat: Floats, lon: Floats, names: Sequence[str]) -> tuple[str, ...]:
    """Returns the warnings that `road_travel` would give, without searching the roads."""
    off_map = np.flatnonzero(graph.snap(lat, lon)[1] > OFF_MAP_KM).tolist()
    return (_off_map_warning(off_map, names),) if off_map else ()


def some_of(names: Sequence[str]) -> str:
    more = f" and {len(names) - _NAMES_SHOWN:,} more" if len(names) > _NAMES_SHOWN else ""
    return ", ".join(names[:_NAMES_SHOWN]) + more


def _off_map_warning(off_map: Sequence[int], names: Sequence[str]) -> str:
    if len(off_map) == len(names):
        return "Every place is off the map, so all travel is estimated. Does the road extract cover this area?"
    return (
        f"{len(off_map):,} of {len(names):,} places {'is' if len(off_map) == 1 else 'are'} off the map, more than "
        f"{OFF_MAP_KM * 1000:.0f} m from its connected roads, so travel to and from there is estimated: "
        f"{some_of([names[place] for place in off_map])}."
    )

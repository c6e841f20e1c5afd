"""The quickest path between two points at a time of day."""

from dataclasses import dataclass

import numpy as np

from roads.arrival import arrival_time
from roads.astar import earliest_arrival
from roads.graph import APPROACH_KMH, OFF_MAP_KM, RoadGraph, banded_travel
from turnus.base.geo import great_circle_km

LatLon = tuple[float, float]


@dataclass(frozen=True)
class RoadPath:
    points: tuple[LatLon, ...]  # from the origin itself to the destination itself
    km: float
    seconds: float


def road_path(graph: RoadGraph, from_latlon: LatLon, to_latlon: LatLon, departure_seconds: float) -> RoadPath | None:
    """Returns the quickest path, or None if either end is off the map.

    The departure counts from midnight, and may lie on another day.
    """
    lat, lon = np.array([from_latlon, to_latlon], dtype=np.float64).T
    (start, goal), approach_km = graph.snap(lat, lon)
    if approach_km.max() > OFF_MAP_KM:
        return None
    if start == goal:
        km = float(great_circle_km(*from_latlon, *to_latlon))
        return RoadPath((from_latlon, to_latlon), km, _approach(km, departure_seconds) - departure_seconds)
    on_road = _approach(approach_km[0], departure_seconds)
    off_road, reached_by = earliest_arrival(
        graph.first_edge,
        graph.head,
        graph.edge_travel,
        graph.positions,
        graph.least_seconds_per_km,
        start,
        goal,
        on_road,
    )
    nodes, km = [goal], float(approach_km.sum())
    while nodes[-1] != start:
        edge = reached_by[nodes[-1]]
        nodes.append(graph.tail[edge])
        km += float(graph.km[edge])
    nodes.reverse()
    points = (from_latlon, *zip(graph.lat[nodes].tolist(), graph.lon[nodes].tolist(), strict=True), to_latlon)
    return RoadPath(points, km, _approach(approach_km[1], off_road) - departure_seconds)


def _approach(km: float, departure: float) -> float:
    """The arrival after driving between a place and its road."""
    length = np.array([[km]])
    return float(arrival_time(banded_travel(length, length / APPROACH_KMH * 3600), 0, 0, departure))

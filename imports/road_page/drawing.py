"""What road_map.js draws: a path, and the roads around it in place of map tiles."""

from collections.abc import Sequence

import numpy as np

from roads.graph import RoadGraph
from roads.paths import LatLon

MOST_SEGMENTS = 25_000
LEAST_MARGIN_DEGREES = 0.01


def road_segments(graph: RoadGraph, around: Sequence[LatLon] = ()) -> list[list[float]]:
    """The lat and lon of both ends of each piece of road. Where there are too many, the slowest are left out."""
    edges = graph.undirected_edges
    if around:
        points = np.array(around)
        reach = max(np.ptp(points, axis=0).max(), LEAST_MARGIN_DEGREES) * np.array([0.4, 1.6])  # the map is wide
        starts = np.column_stack((graph.lat, graph.lon))[graph.tail[edges]]
        edges = edges[((starts >= points.min(axis=0) - reach) & (starts <= points.max(axis=0) + reach)).all(axis=1)]
    pace = graph.free_seconds[edges] / np.maximum(graph.km[edges], 1e-9)
    edges = edges[np.argsort(pace.round(), kind="stable")[:MOST_SEGMENTS]]
    tail, head = graph.tail[edges], graph.head[edges]
    return np.column_stack((graph.lat[tail], graph.lon[tail], graph.lat[head], graph.lon[head])).round(5).tolist()

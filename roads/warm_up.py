"""Compiles the road searches ahead of their first use."""

import numpy as np

from roads.graph import RoadGraph
from roads.matrix import road_travel
from roads.paths import road_path


def warm_up() -> None:
    """Compiles the kernels, or loads them from disk, by searching one two-way road as real callers would."""
    lat, lon = np.array([0.0, 0.01]), np.zeros(2)
    graph = RoadGraph(
        lat=lat,
        lon=lon,
        can_stop=np.ones(2, np.bool_),
        first_edge=np.array([0, 1, 2], np.int64),
        head=np.array([1, 0], np.int64),
        km=np.full(2, 1.2),
        free_seconds=np.full(2, 90.0),
    )
    road_travel(graph, lat, lon, ["south", "north"])
    road_path(graph, (lat[0], lon[0]), (lat[1], lon[1]), 0.0)

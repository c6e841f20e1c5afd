"""Ways become a graph: joined at their nodes, and cut down to the largest part that a bus can drive round."""

import math
from array import array
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from roads.graph import RoadGraph
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.geo import KM_PER_DEGREE, great_circle_km

_LONGEST_EDGE_KM = 0.1  # so that a place beside a long straight road has a node near it
_LONGEST_SEGMENT_KM = 50.0  # anything longer is a misplaced node


class Point(NamedTuple):
    id: Any  # a node's own id, or a tuple for a point between two nodes
    lat: float
    lon: float


class GraphBuilder:
    def __init__(self, file: str) -> None:
        self._file = file
        self._numbers: dict[Any, int] = {}
        self._lat, self._lon, self._can_stop = array("d"), array("d"), array("b")
        self._tail, self._head, self._kmh = array("q"), array("q"), array("d")

    def add_way(self, points: Sequence[Point | None], forward_kmh: float, backward_kmh: float, can_stop: bool) -> None:
        """The way is broken at each None."""
        for start, end in pairwise(points):
            if start and end and start.id != end.id:
                nodes = [self._node(point, can_stop) for point in self._divided(start, end)]
                for one, other in pairwise(nodes):
                    self._edge(one, other, forward_kmh)
                    self._edge(other, one, backward_kmh)

    def graph(self) -> RoadGraph:
        if not self._head:
            raise InputError("has no road that a bus may use", file=self._file)
        tail, head, kmh = np.array(self._tail), np.array(self._head), np.array(self._kmh)
        links = coo_array((np.ones(len(tail)), (tail, head)), shape=(len(self._lat), len(self._lat)))
        _, part = connected_components(links, connection="strong")
        kept = part == np.bincount(part).argmax()
        edges = np.flatnonzero(kept[tail] & kept[head])
        if not len(edges):
            raise InputError("has no roads on which a bus can drive there and back", file=self._file)
        edges = edges[np.lexsort((-kmh[edges], tail[edges]))]  # of two ways between two nodes, the quicker is first
        number = np.cumsum(kept) - 1
        tail, head = number[tail[edges]], number[head[edges]]
        lat, lon = np.array(self._lat)[kept], np.array(self._lon)[kept]
        km = great_circle_km(lat[tail], lon[tail], lat[head], lon[head])
        first_edge = np.searchsorted(tail, np.arange(len(lat) + 1))
        can_stop = np.array(self._can_stop, dtype=np.bool_)[kept]
        return RoadGraph(lat, lon, can_stop, first_edge, head, km, km / kmh[edges] * 3600)

    def _divided(self, start: Point, end: Point) -> list[Point]:
        north, east = end.lat - start.lat, (end.lon - start.lon + 180) % 360 - 180
        km = math.hypot(north, east * math.cos(math.radians(start.lat))) * KM_PER_DEGREE
        if km > _LONGEST_SEGMENT_KM:
            return []
        pieces = math.ceil(km / _LONGEST_EDGE_KM)
        points = [start]
        for piece in range(1, pieces):
            key = min((start.id, end.id, piece), (end.id, start.id, pieces - piece))  # the same for ways that overlap
            points.append(Point(key, start.lat + north * piece / pieces, start.lon + east * piece / pieces))
        return [*points, end]

    def _node(self, point: Point, can_stop: bool) -> int:
        node = self._numbers.setdefault(point.id, len(self._lat))
        if node == len(self._lat):
            self._lat.append(point.lat)
            self._lon.append(point.lon)
            self._can_stop.append(False)
        self._can_stop[node] |= can_stop
        return node

    def _edge(self, tail: int, head: int, kmh: float) -> None:
        if not kmh:
            return
        if len(self._head) == limits.MAX_ROAD_EDGES:
            cause = f"has more than the limit of {limits.MAX_ROAD_EDGES:,} road segments; cut out your own area"
            raise InputError(cause, file=self._file)
        self._tail.append(tail)
        self._head.append(head)
        self._kmh.append(kmh)

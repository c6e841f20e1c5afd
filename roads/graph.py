"""The directed graph of the roads that a bus may use."""

import io
import zlib
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self
from zipfile import BadZipFile

import numpy as np
from scipy.spatial import KDTree

from roads.bands import BANDS
from roads.travel import Travel
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.errors import InputError
from turnus.base.geo import EARTH_RADIUS_KM, great_circle_km

OFF_MAP_KM = 0.5  # a place further than this from every road is off the map
APPROACH_KMH = 15.0  # between a place and its road


@dataclass(frozen=True, eq=False)
class RoadGraph:
    """Every node can be reached from every other. Node n's edges are first_edge[n] up to first_edge[n + 1]."""

    lat: Floats
    lon: Floats
    can_stop: Flags  # whether a place may be snapped to the node
    first_edge: Ints
    head: Ints  # the node that each edge leads to
    km: Floats
    free_seconds: Floats  # without traffic

    @property
    def nodes(self) -> int:
        return len(self.lat)

    @property
    def edges(self) -> int:
        return len(self.head)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """South, west, north and east."""
        return float(self.lat.min()), float(self.lon.min()), float(self.lat.max()), float(self.lon.max())

    @cached_property
    def tail(self) -> Ints:
        return np.repeat(np.arange(self.nodes), np.diff(self.first_edge))

    @cached_property
    def road_km(self) -> float:
        """Returns the length of all roads, with a two-way road counted once."""
        return float(self.km[self.undirected_edges].sum())

    @cached_property
    def undirected_edges(self) -> Ints:
        """Returns one edge for each pair of adjacent nodes."""
        pairs = np.minimum(self.tail, self.head) * self.nodes + np.maximum(self.tail, self.head)
        return np.unique(pairs, return_index=True)[1]

    @cached_property
    def edge_travel(self) -> Travel:
        """The edges as the destinations of a single origin, so that `arrival_time` can time them."""
        return banded_travel(self.km[None, :], self.free_seconds[None, :])

    @cached_property
    def least_seconds_per_km(self) -> float:
        """The pace of the fastest road in the fastest band, with which A* never overestimates."""
        has_length = self.km > 0
        paces = self.edge_travel.seconds[:, 0, has_length] / self.km[has_length]
        return float(paces.min()) if paces.size else 0.0

    @cached_property
    def positions(self) -> Floats:
        return _in_space(self.lat, self.lon)

    def snap(self, lat: Floats, lon: Floats) -> tuple[Ints, Floats]:
        """Returns each place's nearest node at which a bus can stop, and the km to it."""
        candidates, tree = self._stopping_places
        nodes = candidates[tree.query(_in_space(lat, lon))[1]]
        return nodes, great_circle_km(lat, lon, self.lat[nodes], self.lon[nodes])

    def to_bytes(self) -> bytes:
        content = io.BytesIO()
        np.savez_compressed(content, **{field.name: getattr(self, field.name) for field in fields(self)})
        return content.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        """Reads a graph that `to_bytes` wrote. Warning: its indices are not checked, so never pass an upload."""
        try:
            with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
                return cls(**{field.name: arrays[field.name] for field in fields(cls)})
        except (BadZipFile, EOFError, KeyError, ValueError, zlib.error):
            raise InputError("the stored road network is damaged; upload its extract again") from None

    @cached_property
    def _stopping_places(self) -> tuple[Ints, KDTree]:
        candidates = np.flatnonzero(self.can_stop) if self.can_stop.any() else np.arange(self.nodes)
        return candidates, KDTree(self.positions[candidates])


def banded_travel(km: Floats, free_seconds: Floats) -> Travel:
    """Returns travel with a period for each of BANDS, from the times without traffic."""
    seconds = np.array([free_seconds / band.speed_factor for band in BANDS])
    return Travel(np.ascontiguousarray(km), seconds, np.array([float(band.start_seconds) for band in BANDS]))


def _in_space(lat: Floats, lon: Floats) -> Floats:
    """Returns Cartesian positions in km from the Earth's centre, whose distances no road can beat."""
    lat, lon = np.radians(lat), np.radians(lon)
    return EARTH_RADIUS_KM * np.column_stack((np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)))

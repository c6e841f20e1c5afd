"""Deadheads that are fixed now and worked out later, since their matrices grow with the square of the places."""

import gzip
import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from roads.bands import band_named
from roads.graph import RoadGraph
from scheduling.deadheads import (
    DeadheadEstimate,
    Deadheads,
    Listed,
    PlaceNames,
    RoadDeadheads,
    TableDeadheads,
    Warn,
    with_listed,
)
from scheduling.engine.problem import Place, Problem
from scheduling.feed_rules import with_linked_recovery
from turnus.base.arrays import Floats, Ints

MOST_PLACES_AT_ONCE = 300
Matrices = tuple[Ints, Floats]  # seconds and km


@dataclass(frozen=True, eq=False)
class Recipe:
    """All that decides the deadheads between a problem's places."""

    source: DeadheadEstimate | RoadDeadheads
    listed: Listed  # what a table puts in their place

    def matrices(self, places: Sequence[Place]) -> Matrices:
        return with_listed(*self.source.between(places, PlaceNames(), lambda warning: None), self.listed)

    def to_bytes(self) -> bytes:
        source = self.source
        roads, estimate = (source, source.fallback) if isinstance(source, RoadDeadheads) else (None, source)
        assert isinstance(estimate, DeadheadEstimate)
        content = io.BytesIO()
        np.savez(
            content,
            estimate=[estimate.detour_factor, estimate.speed_kmh],
            band=roads.band.name if roads else "",
            graph=np.frombuffer(roads.graph.to_bytes() if roads else b"", np.uint8),
            listed=np.array([(*pair, *figures) for pair, figures in self.listed.items()], dtype=np.float64),
        )
        return content.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        stored = np.load(io.BytesIO(content))
        estimate, band = DeadheadEstimate(*stored["estimate"].tolist()), str(stored["band"])
        listed = {(int(start), int(end)): (int(seconds), km) for start, end, seconds, km in stored["listed"].tolist()}
        if not band:
            return cls(estimate, listed)
        return cls(RoadDeadheads(RoadGraph.from_bytes(stored["graph"].tobytes()), band_named(band), estimate), listed)


class PostponedDeadheads:
    """Gives the deadheads of few places. For many it gives the same warnings, empty matrices and a `recipe`."""

    def __init__(self, deadheads: Deadheads) -> None:
        self._deadheads = deadheads
        self.recipe: Recipe | None = None

    def between(self, places: Sequence[Place], names: PlaceNames, warn: Warn) -> Matrices:
        chosen = self._deadheads
        if len(places) <= MOST_PLACES_AT_ONCE:
            return chosen.between(places, names, warn)
        source = chosen.fallback if isinstance(chosen, TableDeadheads) else chosen
        if isinstance(source, RoadDeadheads):
            source.check_map(places, warn)
        self.recipe = Recipe(source, chosen.listed(places, names, warn) if isinstance(chosen, TableDeadheads) else {})
        return np.empty((0, 0), dtype=np.int64), np.empty((0, 0))


def with_deadheads(outline: Problem, matrices: Matrices, warn: Warn = lambda warning: None) -> Problem:
    """Returns the problem with the matrices that it lacked, and with the steps that waited for them."""
    return with_linked_recovery(replace(outline, deadhead_seconds=matrices[0], deadhead_km=matrices[1]), warn)


def pack_matrices(matrices: Matrices) -> bytes:
    """Returns them as small whole numbers. That loses nothing, since every source rounds to the metre."""
    content = io.BytesIO()
    whole = matrices[0], np.rint(matrices[1] * 1000).astype(np.int64)
    np.savez(content, *(matrix.astype(np.min_scalar_type(matrix.max())) for matrix in whole))
    return gzip.compress(content.getvalue(), 1)


def unpack_matrices(content: bytes) -> Matrices:
    seconds, metres = np.load(io.BytesIO(gzip.decompress(content))).values()
    return seconds.astype(np.int64), metres / 1000

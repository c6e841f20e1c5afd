"""Where a problem's deadheads come from: an estimate, the roads, or the operator's table."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from math import isfinite, isnan, nan
from typing import TYPE_CHECKING, Protocol

import numpy as np

from imports.deadheads import DeadheadTable
from roads.bands import SLOWEST_BAND, Band
from roads.travel import estimated_travel
from scheduling.engine.problem import Place
from turnus.base.arrays import Floats, Ints
from turnus.base.errors import InputError
from turnus.base.geo import distance_matrix_km
from turnus.base.text.header import simplify

if TYPE_CHECKING:
    from roads.graph import RoadGraph

Warn = Callable[[str], None]
Listed = dict[tuple[int, int], tuple[int, float]]  # seconds and km, or NaN for no km, by origin and destination


class PlaceNames:
    """What an operator may call the places. Ids come before names, and an exact spelling before a loose one."""

    def __init__(self) -> None:
        self._ids: dict[str, set[int]] = {}
        self._names: defaultdict[str, set[int]] = defaultdict(set)

    def add(self, key: str, name: str, place: int | None) -> None:
        """A stop that is no place today is added too, so that its id is not taken for another's."""
        places = set() if place is None else {place}
        self._ids[key] = places
        for text in (key, name):
            if spelling := self._loose(text):
                self._names[spelling] |= places

    def find(self, text: str) -> set[int] | None:
        """None for a name that the feed and the sites do not know."""
        return self._ids.get(text, self._names.get(self._loose(text)))

    @staticmethod
    def _loose(text: str) -> str:
        """Spreadsheets turn the id 007 into 7 or 7.0."""
        if any(map(str.isalpha, text)):
            return simplify(text)
        return text and (text.removesuffix(".0").lstrip("0") or "0")


@dataclass(frozen=True)
class DeadheadEstimate:
    """Empty runs where no roads are known: the great circle, stretched, at a steady speed."""

    detour_factor: float = 1.35
    speed_kmh: float = 30.0

    def __post_init__(self) -> None:
        if not (isfinite(self.detour_factor) and self.detour_factor >= 1):
            raise InputError(f"the detour factor must be at least 1, not {self.detour_factor:g}")
        if not (isfinite(self.speed_kmh) and self.speed_kmh > 0):
            raise InputError(f"the deadhead speed must be above 0 km/h, not {self.speed_kmh:g}")

    def between(self, places: Sequence[Place], names: PlaceNames, warn: Warn) -> tuple[Ints, Floats]:
        """Seconds and km. Row = origin."""
        km = np.round(distance_matrix_km(*_coordinates(places)) * self.detour_factor, 3)
        return _timetabled(km / self.speed_kmh * 60), km


@dataclass(frozen=True)
class RoadDeadheads:
    """The quickest way by road in one band. Places off the map take the estimate."""

    graph: "RoadGraph"
    band: Band = SLOWEST_BAND
    fallback: DeadheadEstimate = DeadheadEstimate()

    def between(self, places: Sequence[Place], names: PlaceNames, warn: Warn) -> tuple[Ints, Floats]:
        from roads.matrix import road_travel  # loads Numba, which the web server seldom needs

        lat, lon = _coordinates(places)
        estimate = estimated_travel(lat, lon, self.fallback.detour_factor, self.fallback.speed_kmh)
        roads = road_travel(self.graph, lat, lon, [place.name for place in places], estimate=estimate)
        for warning in roads.warnings:
            warn(warning)
        return _timetabled(roads.seconds_in(self.band) / 60), np.round(roads.travel.km, 3)

    def check_map(self, places: Sequence[Place], warn: Warn) -> None:
        """Gives the warnings of `between` alone."""
        from roads.matrix import off_map_warnings

        for warning in off_map_warnings(self.graph, *_coordinates(places), [place.name for place in places]):
            warn(warning)


@dataclass(frozen=True)
class TableDeadheads:
    """The operator's own figures. Of several rows for one pair of places, the slowest counts."""

    table: DeadheadTable
    fallback: DeadheadEstimate | RoadDeadheads = DeadheadEstimate()

    def between(self, places: Sequence[Place], names: PlaceNames, warn: Warn) -> tuple[Ints, Floats]:
        return with_listed(*self.fallback.between(places, names, warn), self.listed(places, names, warn))

    def listed(self, places: Sequence[Place], names: PlaceNames, warn: Warn) -> Listed:
        """Returns what the table says of these places, and warns of what it does not."""
        find, listed = cache(names.find), Listed()
        for row in sorted(self.table.rows, key=lambda row: (row.minutes, row.km or 0)):
            for pair in product(find(row.origin) or (), find(row.destination) or ()):
                if pair[0] != pair[1]:
                    km = listed.get(pair, (0, nan))[1] if row.km is None else round(row.km, 3)
                    listed[pair] = round(row.minutes * 60), km
        ends = dict.fromkeys(end for row in self.table.rows for end in (row.origin, row.destination))
        if unknown := [repr(end) for end in ends if find(end) is None]:
            more = f" and {len(unknown) - 1:,} more" if len(unknown) > 1 else ""
            warn(f"{self.table.file}: no stop or site is called {unknown[0]}{more}; those rows are left out.")
        pairs = len(places) * (len(places) - 1)
        if missing := next((pair for pair in permutations(range(len(places)), 2) if pair not in listed), None):
            origin, destination = (places[place].name for place in missing)
            source = "the roads" if isinstance(self.fallback, RoadDeadheads) else "the estimate"
            warn(
                f"{self.table.file} lacks {pairs - len(listed):,} of {pairs:,} deadheads, "
                f"such as from {origin} to {destination}. They come from {source}."
            )
        return listed


Deadheads = DeadheadEstimate | RoadDeadheads | TableDeadheads


class DeadheadSource(Protocol):
    def between(self, places: Sequence[Place], names: PlaceNames, warn: Warn) -> tuple[Ints, Floats]: ...


def with_listed(seconds: Ints, km: Floats, listed: Listed) -> tuple[Ints, Floats]:
    """Writes a table's figures into the matrices, and returns them."""
    for pair, (own_seconds, own_km) in listed.items():
        seconds[pair], km[pair] = own_seconds, km[pair] if isnan(own_km) else own_km
    return seconds, km


def _coordinates(places: Sequence[Place]) -> tuple[Floats, Floats]:
    lat, lon = np.array([(place.lat, place.lon) for place in places], dtype=np.float64).T
    return lat, lon


def _timetabled(minutes: Floats) -> Ints:
    """Seconds, rounded up to whole minutes as timetables are."""
    return np.ceil(np.round(minutes, 6)).astype(np.int64) * 60

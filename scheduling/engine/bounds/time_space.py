"""A time-space network into which every valid schedule fits.

Each place has a timeline of arrivals and one of departures, and each charger has its own. A coarse
network rounds times to a grid and sends long deadheads through a hub, always in the schedule's favour,
so it is smaller and still leaves no schedule out.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from scheduling.engine.bounds.best_case import least_trip_km
from scheduling.engine.model.charging import least_by_way_of
from scheduling.engine.problem import Problem
from turnus.base.arrays import Flags, Floats, Ints

OUTSIDE = -1  # the depots, as the start of a pull-out or the end of a pull-in
_SPAN = 2**26  # seconds; node keys are timeline * _SPAN + time + _SPAN / 2


class Resolution(NamedTuple):
    grid_seconds: int
    near_places: int  # deadheads to this many nearest places are kept as they are


@dataclass(frozen=True)
class Network:
    """Arcs as parallel columns. The first carry the trips."""

    nodes: int
    trips: Ints  # how many run on each of the first arcs
    tail: Ints
    head: Ints
    km: Floats
    charger: Ints  # for waiting at a charger, else -1
    seconds: Ints  # of that waiting
    required: Ints  # how many of `trips` must be run


def time_space_network(problem: Problem, resolution: Resolution, optional: Collection[str] = ()) -> Network:
    """The trips with the ids in `optional` may be run or left out."""
    builder = _Builder(problem, resolution)
    builder.add_trips(set(optional))
    builder.add_deadheads()
    builder.add_runs_to_chargers()
    builder.add_runs_from_chargers()
    builder.add_depot_runs()
    return builder.finish()


class _Builder:
    def __init__(self, problem: Problem, resolution: Resolution) -> None:
        self.problem, (self.grid, self.near) = problem, resolution
        places, chargers = len(problem.places), len(problem.chargers)
        self.ends, self.starts = np.unique(problem.trips.destination), np.unique(problem.trips.origin)
        self.sites = np.array([charger.place for charger in problem.chargers], dtype=np.int64)
        # Timelines are numbered: chargers, arrivals, departures, then three hubs.
        self.arrivals, self.departures = chargers + self.ends, chargers + places + self.starts
        self.first_hub = chargers + 2 * places
        self.times: dict[int, Ints] = defaultdict(lambda: np.empty(0, dtype=np.int64))
        self.arcs: list[tuple[Ints, Ints, Floats]] = []

    def add_trips(self, optional: set[str]) -> None:
        trips, offset = self.problem.trips, len(self.sites)
        leaves, arrives = self._later(trips.departure), self._earlier(trips.arrival)
        origins, destinations = offset + len(self.problem.places) + trips.origin, offset + trips.destination
        for timelines, times in ((origins, leaves), (destinations, arrives)):
            for timeline in np.unique(timelines).tolist():
                self.times[timeline] = np.unique(times[timelines == timeline])
        # Optional trips have arcs of their own, so that their lengths are not averaged with those of the others.
        own_arc = np.array([number * (trip_id in optional) for number, trip_id in enumerate(trips.ids, 1)])
        ends = np.stack([_key(origins, leaves), _key(destinations, arrives), own_arc])
        (tails, heads, own_arc), arc, self.trips = np.unique(ends, axis=1, return_inverse=True, return_counts=True)
        self.required = np.where(own_arc, 0, self.trips)
        self.arcs.append((tails, heads, np.bincount(arc.ravel(), least_trip_km(self.problem)) / self.trips))

    def add_deadheads(self) -> None:
        seconds, km = self._legs(self.ends, self.starts)
        depots, pairs = [depot.place for depot in self.problem.depots], np.ix_(self.ends, self.starts)
        seconds = np.minimum(seconds, least_by_way_of(self.problem.deadhead_seconds, depots)[pairs])  # a bus may park
        km = np.minimum(km, least_by_way_of(self.problem.deadhead_km, depots)[pairs])
        trips = self.problem.trips
        least_layover = np.full(len(self.problem.places), _SPAN // 8)
        np.minimum.at(least_layover, trips.destination, self.problem.ready - trips.arrival)
        seconds = seconds + least_layover[self.ends, None]
        near = _nearest(km, self.near)
        for end, start in np.argwhere(near).tolist():
            self._connect(self.arrivals[end], self.departures[start], seconds[end, start], km[end, start])
        inward, outward = _hub_legs(seconds, km, ~near)
        for end, *leg in inward:
            self._forward(self.arrivals[end], self.first_hub, *leg)
        for start, *leg in outward:
            self._backward(self.first_hub, self.departures[start], *leg)

    def add_runs_to_chargers(self) -> None:
        seconds, km = self._legs(self.ends, self.sites)
        near, hub = _nearest(km, self.near // 2), self.first_hub + 1
        for end, charger in np.argwhere(near).tolist():
            self._forward(self.arrivals[end], charger, seconds[end, charger], km[end, charger])
        inward, outward = _hub_legs(seconds, km, ~near)
        for end, *leg in inward:
            self._forward(self.arrivals[end], hub, *leg)
        for charger, *leg in outward:
            self._forward(hub, charger, *leg)

    def add_runs_from_chargers(self) -> None:
        seconds, km = self._legs(self.sites, self.starts)
        seconds, km = seconds.T, km.T
        near, hub = _nearest(km, self.near // 2), self.first_hub + 2
        for start, charger in np.argwhere(near).tolist():
            self._backward(charger, self.departures[start], seconds[start, charger], km[start, charger])
        outward, inward = _hub_legs(seconds, km, ~near)
        for start, *leg in outward:
            self._backward(hub, self.departures[start], *leg)
        for charger, *leg in inward:
            self._backward(charger, hub, *leg)

    def add_depot_runs(self) -> None:
        """To and from the nearest depot. A charger's count as no distance, as the night is long enough to fill up."""
        depots, km = [depot.place for depot in self.problem.depots], self.problem.deadhead_km
        outside = np.array([OUTSIDE])
        chargers = [(charger, 0.0) for charger in range(len(self.sites))]
        for timeline, length in [*zip(self.departures, km[depots].min(axis=0)[self.starts], strict=True), *chargers]:
            self.arcs.append((outside, _key(timeline, self.times[timeline][:1]), np.array([length])))
        for timeline, length in [*zip(self.arrivals, km[:, depots].min(axis=1)[self.ends], strict=True), *chargers]:
            self.arcs.append((_key(timeline, self.times[timeline][-1:]), outside, np.array([length])))

    def finish(self) -> Network:
        tails, heads, km = (np.concatenate(column) for column in zip(*self.arcs, strict=True))
        keys = np.setdiff1d(np.concatenate([tails, heads]), [OUTSIDE])
        tail, head = (np.where(ends == OUTSIDE, OUTSIDE, np.searchsorted(keys, ends)) for ends in (tails, heads))
        timelines = keys // _SPAN
        waits = np.flatnonzero(timelines[:-1] == timelines[1:])
        at_charger = np.where(timelines[waits] < len(self.sites), timelines[waits], -1)
        return Network(
            nodes=len(keys),
            trips=self.trips,
            required=self.required,
            tail=np.concatenate([tail, waits]),
            head=np.concatenate([head, waits + 1]),
            km=np.concatenate([km, np.zeros(len(waits))]),
            charger=np.concatenate([np.full(len(km), -1), at_charger]),
            seconds=np.concatenate([np.zeros(len(km), dtype=np.int64), np.diff(keys)[waits]]),
        )

    def _connect(self, source: int, target: int, seconds: int, km: float) -> None:
        """Only to the first departure in reach, and only from the last arrival that reaches it."""
        arrivals, departures = self.times[source], self.times[target]
        reached = np.searchsorted(departures, arrivals + seconds)
        last = np.flatnonzero(np.diff(reached, append=len(departures)) > 0)
        tails, heads = _key(source, arrivals[last]), _key(target, departures[reached[last]])
        self.arcs.append((tails, heads, np.full(len(last), km)))

    def _forward(self, source: int, target: int, seconds: int, km: float) -> None:
        self._add(source, self.times[source], target, self._earlier(self.times[source] + seconds), km)

    def _backward(self, source: int, target: int, seconds: int, km: float) -> None:
        self._add(source, self._later(self.times[target] - seconds), target, self.times[target], km)

    def _add(self, source: int, leaves: Ints, target: int, arrives: Ints, km: float) -> None:
        self.times[source] = np.union1d(self.times[source], leaves)
        self.times[target] = np.union1d(self.times[target], arrives)
        self.arcs.append((_key(source, leaves), _key(target, arrives), np.full(len(leaves), km)))

    def _legs(self, origins: Ints, destinations: Ints) -> tuple[Ints, Floats]:
        """Times are capped to keep keys apart; a shorter time only relaxes the network."""
        pairs = np.ix_(origins, destinations)
        return np.minimum(self.problem.deadhead_seconds[pairs], _SPAN // 8), self.problem.deadhead_km[pairs]

    def _earlier(self, times: Ints) -> Ints:
        return times // self.grid * self.grid

    def _later(self, times: Ints) -> Ints:
        return -self._earlier(-times)


def _key(timeline: int | Ints, times: Ints) -> Ints:
    return timeline * _SPAN + times + _SPAN // 2


def _nearest(km: Floats, count: int) -> Flags:
    return km.argsort(axis=1).argsort(axis=1) < count


def _hub_legs(seconds: Ints, km: Floats, far: Flags) -> tuple[list[Any], list[Any]]:
    """(index, seconds, km) for rows and for columns, such that two legs never add up to more than a far pair."""
    rows, columns = np.flatnonzero(far.any(axis=1)), np.flatnonzero(far.any(axis=0))
    if not len(rows):
        return [], []
    row_parts, column_parts = [], []
    for matrix in (seconds, km):
        masked = np.where(far, matrix, np.inf)[np.ix_(rows, columns)]
        row_parts.append(masked.min(axis=1).astype(matrix.dtype))
        column_parts.append((masked - row_parts[-1][:, None]).min(axis=0).astype(matrix.dtype))
    return list(zip(rows, *row_parts, strict=True)), list(zip(columns, *column_parts, strict=True))

"""The exact smallest fleet when batteries set no limit.

Each link from a trip to a later one saves a bus, so the fleet is the number of trips less a maximum
matching. The trips that can follow an arrival are a suffix of each place's departures, which lets the
search for augmenting paths run on timelines and never list pairs of trips.
"""

from typing import NamedTuple

import numpy as np

from scheduling.engine.problem import Problem
from turnus.arrays import Floats, Ints
from turnus.jit import inline, kernel, step

NONE = -1


class _Timetable(NamedTuple):
    origin: Ints
    destination: Ints
    departure: Ints
    ready: Ints  # arrival plus the minimum layover
    seconds: Ints
    km: Floats
    timelines: Ints  # the trips by origin, then in order
    timeline_starts: Ints  # where each place's part of `timelines` begins


class _Matching(NamedTuple):
    successor: Ints
    predecessor: Ints


def diesel_fleet(problem: Problem) -> int:
    """For a problem whose trips are in order of departure."""
    return int(np.count_nonzero(_match(problem, quickest_seconds(problem)) == NONE))


def diesel_successors(problem: Problem) -> Ints:
    """The trip after each trip, or -1, in a smallest diesel schedule that drives straight between them."""
    return _match(problem, problem.deadhead_seconds)


def quickest_seconds(problem: Problem) -> Ints:
    """Deadhead times, cut where a matrix makes the way past a charger quicker, as the rules then allow it."""
    direct = problem.deadhead_seconds
    quickest = direct.copy()
    for place in {charger.place for charger in problem.chargers}:
        np.minimum(quickest, direct[:, [place]] + direct[[place], :], out=quickest)
    return quickest


def _match(problem: Problem, seconds: Ints) -> Ints:
    trips = problem.trips
    timelines = np.argsort(trips.origin, kind="stable")
    timetable = _Timetable(
        origin=trips.origin.copy(),  # writable copies all have one Numba type
        destination=trips.destination.copy(),
        departure=trips.departure.copy(),
        ready=trips.arrival + problem.min_layover_seconds,
        seconds=seconds.copy(),
        km=problem.deadhead_km.copy(),
        timelines=timelines,
        timeline_starts=np.searchsorted(trips.origin[timelines], np.arange(len(problem.places) + 1)),
    )
    matching = _Matching(np.full(len(trips), NONE), np.full(len(trips), NONE))
    _match_fully(timetable, matching)
    return matching.successor


@kernel
def _match_fully(timetable: _Timetable, matching: _Matching) -> None:
    queue, root, parent = np.empty((3, len(timetable.origin)), dtype=np.int64)
    unseen_ends = np.empty(len(timetable.timeline_starts) - 1, dtype=np.int64)
    _link_greedily(timetable, matching, queue)
    while _augment(timetable, matching, queue, root, parent, unseen_ends):
        pass


@inline
def _can_follow(timetable: _Timetable, first: int, second: int) -> bool:
    seconds = timetable.seconds[timetable.destination[first], timetable.origin[second]]
    return first < second and timetable.ready[first] + seconds <= timetable.departure[second]


@step
def _link_greedily(timetable: _Timetable, matching: _Matching, last_trips: Ints) -> None:
    """Gives each trip to the nearest free bus, and among those to the one that came in last."""
    buses = 0
    for trip in range(len(timetable.origin)):
        chosen, least = buses, np.inf
        for bus in range(buses):
            last = last_trips[bus]
            cost = (
                timetable.km[timetable.destination[last], timetable.origin[trip]]
                - 1e-5 * timetable.ready[last]
            )
            if cost < least and _can_follow(timetable, last, trip):
                chosen, least = bus, cost
        if chosen == buses:
            buses += 1
        else:
            matching.successor[last_trips[chosen]], matching.predecessor[trip] = trip, last_trips[chosen]
        last_trips[chosen] = trip


@step
def _augment(
    timetable: _Timetable, matching: _Matching, queue: Ints, root: Ints, parent: Ints, unseen_ends: Ints
) -> bool:
    """Grows a search tree from the last trip of every block, and flips one augmenting path in each that has one."""
    queued, taken, augmented = 0, 0, False
    for place in range(len(unseen_ends)):
        unseen_ends[place] = timetable.timeline_starts[place + 1]
    for trip in range(len(queue)):
        if matching.successor[trip] == NONE:
            queue[queued], root[trip] = trip, trip
            queued += 1
    while taken < queued:
        trip = queue[taken]
        taken += 1
        for place in range(len(unseen_ends)):
            while (
                matching.successor[root[trip]] == NONE
                and unseen_ends[place] > timetable.timeline_starts[place]
            ):
                follower = timetable.timelines[unseen_ends[place] - 1]
                if not _can_follow(timetable, trip, follower):
                    break
                unseen_ends[place] -= 1
                parent[follower] = trip
                displaced = matching.predecessor[follower]
                if displaced == NONE:
                    _flip_path(matching, parent, follower)
                    augmented = True
                else:
                    queue[queued], root[displaced] = displaced, root[trip]
                    queued += 1
    return augmented


@step
def _flip_path(matching: _Matching, parent: Ints, follower: int) -> None:
    while follower != NONE:
        trip = parent[follower]
        matching.predecessor[follower] = trip
        matching.successor[trip], follower = follower, matching.successor[trip]

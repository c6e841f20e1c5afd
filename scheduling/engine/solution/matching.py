"""Links between trips, with no regard to batteries.

Each link from a trip to a later one saves a bus, so the smallest fleet comes from a maximum matching.
The trips that can follow an arrival are a suffix of each place's departures, which lets the
search for augmenting paths run on timelines and never list pairs of trips.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.solution.link_tables import link_keys
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.jit import inline, kernel, step

NONE = -1


class _Timetable(NamedTuple):
    origin: Ints
    destination: Ints
    departure: Ints
    ready: Ints
    seconds: Ints
    km: Floats
    keys: Ints  # as `link_keys` gives them
    timelines: Ints  # the trips without a fixed predecessor, by group and origin, then in order
    timeline_starts: Ints  # where each part of `timelines` begins


class _Matching(NamedTuple):
    successor: Ints
    predecessor: Ints
    frozen: Flags  # trips whose links stay as they are


class _Forest(NamedTuple):
    queue: Ints
    root: Ints
    parent: Ints
    unseen_ends: Ints  # for each place, where the visited suffix of its timeline begins


def most_links(problem: Problem, seconds: Ints) -> Ints:
    """Returns the trip after each trip, or NONE, in a smallest fleet. The trips must be in order of departure."""
    count, timetable = len(problem.trips), _timetable(problem, seconds)
    matching = _Matching(np.full(count, NONE), np.full(count, NONE), np.zeros(count, dtype=bool))
    _add_links(timetable, matching, np.arange(count), count, True)
    while _add_links(timetable, matching, np.arange(count), count, False):
        pass
    return matching.successor


def more_links(
    problem: Problem,
    successors: Ints,
    count: int,
    order: Ints,
    frozen: Flags,
    should_stop: Callable[[], bool] = lambda: False,
) -> Ints:
    """Returns the successors with up to `count` more links. `order` holds the last trips, the first to extend first."""
    matching = _Matching(successors.copy(), predecessors_of(successors), frozen)
    timetable = _timetable(problem, problem.deadhead_seconds) if count > 0 else None
    while timetable and count > 0 and not should_stop():
        added = _add_links(timetable, matching, order, count, False)
        count = count - added if added else 0
    return matching.successor


def predecessors_of(successors: Ints) -> Ints:
    predecessors = np.full(len(successors), NONE)
    linked = np.flatnonzero(successors != NONE)
    predecessors[successors[linked]] = linked
    return predecessors


def _timetable(problem: Problem, seconds: Ints) -> _Timetable:
    trips = problem.trips
    keys = link_keys(problem)
    free = np.flatnonzero(keys[:, 0] >= 0)
    parts = keys[free, 0] * len(problem.places) + trips.origin[free]
    order = np.argsort(parts, kind="stable")
    return _Timetable(
        origin=trips.origin.copy(),  # writable copies all have one Numba type
        destination=trips.destination.copy(),
        departure=trips.departure.copy(),
        ready=problem.ready.copy(),
        seconds=seconds.copy(),
        km=problem.deadhead_km.copy(),
        keys=keys,
        timelines=free[order],
        timeline_starts=np.append(np.unique(parts[order], return_index=True)[1], len(free)),
    )


@kernel
def _add_links(timetable: _Timetable, matching: _Matching, order: Ints, wanted: int, from_nothing: bool) -> int:
    """Makes one round of augmentations, and returns their number."""
    queue, root, parent = np.empty((3, len(timetable.origin)), dtype=np.int64)
    forest = _Forest(queue, root, parent, np.empty(len(timetable.timeline_starts) - 1, dtype=np.int64))
    if from_nothing:
        _link_greedily(timetable, matching, queue, root)
    return _augment(timetable, matching, forest, order, wanted)


@inline
def _can_follow(timetable: _Timetable, first: int, second: int) -> bool:
    seconds = timetable.seconds[timetable.destination[first], timetable.origin[second]]
    has_time = first < second and timetable.ready[first] + seconds <= timetable.departure[second]
    return has_time and timetable.keys[first, 1] == timetable.keys[second, 0]


@step
def _link_greedily(timetable: _Timetable, matching: _Matching, last_trips: Ints, ready: Ints) -> None:
    """Gives each trip to the nearest free bus, and among those to the one that came in last."""
    buses = 0
    for trip in range(len(timetable.origin)):
        chosen, least, departure = buses, np.inf, timetable.departure[trip]
        for bus in range(buses):
            if ready[bus] > departure:  # as most are, which this tells without looking the trip up
                continue
            last = last_trips[bus]
            cost = timetable.km[timetable.destination[last], timetable.origin[trip]] - 1e-5 * timetable.ready[last]
            if cost < least and _can_follow(timetable, last, trip):
                chosen, least = bus, cost
        if chosen == buses:
            buses += 1
        else:
            matching.successor[last_trips[chosen]], matching.predecessor[trip] = trip, last_trips[chosen]
        last_trips[chosen], ready[chosen] = trip, timetable.ready[trip]


@step
def _augment(timetable: _Timetable, matching: _Matching, forest: _Forest, order: Ints, wanted: int) -> int:
    """Grows a tree from the last trip of every block, and flips one augmenting path in each that has one."""
    queue, root, parent, unseen_ends = forest
    queued, taken, added = 0, 0, 0
    for place in range(len(unseen_ends)):
        unseen_ends[place] = timetable.timeline_starts[place + 1]
    for trip in order:
        if matching.successor[trip] == NONE and not matching.frozen[trip]:
            queue[queued], root[trip] = trip, trip
            queued += 1
    while taken < queued and added < wanted:
        trip = queue[taken]
        taken += 1
        for place in range(len(unseen_ends)):
            while matching.successor[root[trip]] == NONE and unseen_ends[place] > timetable.timeline_starts[place]:
                follower = timetable.timelines[unseen_ends[place] - 1]
                if not _can_follow(timetable, trip, follower):
                    break
                unseen_ends[place] -= 1
                parent[follower] = trip
                displaced = matching.predecessor[follower]
                if matching.frozen[follower] or (displaced != NONE and matching.frozen[displaced]):
                    continue
                if displaced == NONE:
                    _flip_path(matching, parent, follower)
                    added += 1
                else:
                    queue[queued], root[displaced] = displaced, root[trip]
                    queued += 1
    return added


@step
def _flip_path(matching: _Matching, parent: Ints, follower: int) -> None:
    while follower != NONE:
        trip = parent[follower]
        matching.predecessor[follower] = trip
        matching.successor[trip], follower = follower, matching.successor[trip]

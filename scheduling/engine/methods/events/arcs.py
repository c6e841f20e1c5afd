"""The arcs of the model. Trips are the nodes from 0, event t is node `len(trips) + t`, and the depot is DEPOT."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scheduling.engine.methods.events.timeline import Events
from scheduling.engine.problem import Problem
from turnus.base.arrays import Flags, Floats, Ints

DEPOT = -1


class Arcs(NamedTuple):
    """Parallel columns. In the thesis x joins trips, y enters an event, z leaves one and w stays for the next.

    Along an arc a bus first gains up to `gain_kwh`, as far as its battery has room, and then uses `kwh`.
    """

    tail: Ints
    head: Ints
    km: Floats  # empty
    kwh: Floats  # of those km, without the trips at either end
    gain_kwh: Floats  # in the tail, if that is an event


def direct_links(problem: Problem) -> Flags:
    """Trips by trips: whether the second can follow the first. The trips must be in order of departure."""
    trips = problem.trips
    seconds = problem.deadhead_seconds[np.ix_(trips.destination, trips.origin)]
    return np.triu(problem.ready[:, None] + seconds <= trips.departure, 1)


def all_arcs(problem: Problem, events: Events, depot: int = 0) -> Arcs:
    """Every arc for the buses of one depot. Their number grows with the square of the trips."""
    count, trips = len(problem.trips), problem.trips
    every_trip, every_event = np.arange(count), np.arange(len(events.start))
    enters = np.nonzero(every_event >= events.first_after[events.charger].T)
    leaves = np.nonzero(every_event[:, None] <= events.last_before[events.charger])
    stays = np.flatnonzero(events.charger[:-1] == events.charger[1:])
    whole = (events.end - events.start) * events.kwh_per_second
    unplugged = np.minimum(events.end[leaves[0]], events.leave_by[events.charger[leaves[0]], leaves[1]])
    partly = (unplugged - events.start[leaves[0]]) * events.kwh_per_second[leaves[0]]
    groups: list[tuple[ArrayLike, ...]] = [
        (DEPOT, every_trip, 0.0),
        (every_trip, DEPOT, 0.0),
        (*np.nonzero(direct_links(problem)), 0.0),
        (DEPOT, count + every_event, 0.0),
        (enters[0], count + enters[1], 0.0),
        (count + stays, count + stays + 1, whole[stays]),
        (count + leaves[0], leaves[1], partly),
        (count + every_event, DEPOT, whole),
    ]
    columns = zip(*(np.broadcast_arrays(*group) for group in groups), strict=True)
    tail, head, gain = (np.concatenate(column) for column in columns)
    sites = np.array([charger.place for charger in problem.chargers], dtype=np.int64)[events.charger]
    home = [problem.depots[depot].place]  # last, so that DEPOT indexes it
    origin = np.concatenate([trips.destination, sites, home])[tail]
    destination = np.concatenate([trips.origin, sites, home])[head]
    km = problem.deadhead_km[origin, destination]
    return Arcs(tail, head, km, km * problem.bus.kwh_per_km, gain)

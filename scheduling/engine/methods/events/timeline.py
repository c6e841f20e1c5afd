"""The charging events, and which of them a bus can use before and after each trip."""

import math
from typing import NamedTuple

import numpy as np

from scheduling.engine.model.charging import charging_events
from scheduling.engine.problem import Charger, Problem
from turnus.base.arrays import Floats, Ints


class Events(NamedTuple):
    """All chargers' events in one numbering: by charger, then in order of time."""

    charger: Ints
    start: Ints
    end: Ints  # the start of the charger's next event
    plugs: Ints
    kwh_per_second: Floats
    offsets: Ints  # charger c has the events from offsets[c] up to, but without, offsets[c + 1]
    first_after: Ints  # chargers by trips: the first event that a bus can take after the trip
    last_before: Ints  # chargers by trips: the last event it can leave for the trip; below offsets[c] if none
    leave_by: Ints  # chargers by trips: when it has to unplug for the trip


def events_of(problem: Problem) -> Events:
    """Each charger's events lie between an opening and a closing one, both long enough to fill a battery."""
    trips, chargers = problem.trips, problem.chargers
    arrivals = charging_events(problem)
    first_after, last_before, leave_by = np.zeros((3, len(chargers), len(trips)), dtype=np.int64)
    starts: list[int] = []
    ends: list[int] = []
    offsets = [0]
    for index, charger in enumerate(chargers):
        leave_by[index] = trips.departure - problem.deadhead_seconds[charger.place, trips.origin]
        latest_start = leave_by[index] - _least_stay(problem, charger)
        moments = arrivals[charger.id]
        filling = math.ceil(problem.bus.usable_kwh / charger.power_kw * 3600)
        own = np.array([min(moments[0], latest_start.min()) - filling, *moments])
        reached = trips.arrival + problem.deadhead_seconds[trips.destination, charger.place]
        first_after[index] = offsets[-1] + np.searchsorted(own, reached)
        last_before[index] = offsets[-1] + np.searchsorted(own, latest_start, side="right") - 1
        starts += own.tolist()
        ends += [*moments.tolist(), moments.item(-1) + filling]
        offsets.append(len(starts))
    owner = np.repeat(np.arange(len(chargers)), np.diff(offsets))
    return Events(
        charger=owner,
        start=np.array(starts, dtype=np.int64),
        end=np.array(ends, dtype=np.int64),
        plugs=np.array([charger.plugs for charger in chargers], dtype=np.int64)[owner],
        kwh_per_second=np.array([charger.power_kw / 3600 for charger in chargers], dtype=np.float64)[owner],
        offsets=np.array(offsets),
        first_after=first_after,
        last_before=last_before,
        leave_by=leave_by,
    )


def _least_stay(problem: Problem, charger: Charger) -> Ints:
    """For each trip, how long before the bus leaves for it its last event must start.

    An arc from an event does not know which trip came before. This margin leaves room for the layover after any
    trip, and for the direct deadhead where a matrix makes that slower than the way past the charger.
    """
    seconds, trips = problem.deadhead_seconds, problem.trips
    sources = np.unique(trips.destination)
    shortcut = (seconds[sources] - seconds[sources, charger.place][:, None] - seconds[charger.place]).max(axis=0)
    longest_layover = (problem.ready - trips.arrival).max()
    return np.maximum(np.maximum(shortcut[trips.origin], 0) + longest_layover, 1)

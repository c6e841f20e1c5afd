"""The delay that a trip passes on to the next one of its block, as expected and as measured."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from scheduling.engine.model.costs import LEAST_MEASURED_DAYS
from scheduling.engine.problem import Problem
from turnus.base.arrays import Ints

LATE_SECONDS = 60  # a departure is late if its delay is longer

RunningTimes = Mapping[str, Mapping[str, int]]  # seconds, by date and then by trip id


class Link(NamedTuple):
    """Leads from a trip to the next one of its block."""

    trip: int  # the earlier one's index
    slack: int  # seconds


class KnockOn:
    """Gives the expected knock-on delay of any link of one problem."""

    def __init__(self, problem: Problem) -> None:
        self._delays, trips = problem.settings.delays, problem.trips
        self._overruns: dict[int, list[int]] = {}
        for trip, days in enumerate(trips.running_seconds):
            planned = trips.timetabled_seconds.item(trip)
            overruns = [seconds - planned for seconds in days if seconds is not None]
            if len(overruns) >= LEAST_MEASURED_DAYS:
                self._overruns[trip] = overruns

    def minutes(self, link: Link) -> float:
        trip, slack = link
        if overruns := self._overruns.get(trip):
            return sum(overrun - slack for overrun in overruns if overrun > slack) / len(overruns) / 60
        mean = self._delays.mean_seconds
        return self._delays.share * mean * math.exp(-slack / mean) / 60


def measured_overruns(problem: Problem, running_times: RunningTimes | None = None) -> Ints:
    """Returns each trip's overrun in seconds, with a column for each day on which some trip was measured.

    The days are the problem's own unless others are given. A trip that was not measured on a day ran on time.
    """
    trips, rows = problem.trips, problem.trips.running_seconds
    if running_times is not None:
        rows = tuple(tuple(day.get(trip_id) for day in running_times.values()) for trip_id in trips.ids)
    seconds = np.full((len(trips), max(map(len, rows), default=0)), np.nan)
    for trip, row in enumerate(rows):
        if row:
            seconds[trip] = np.array(row, dtype=np.float64)
    overruns = seconds[:, ~np.isnan(seconds).all(axis=0)] - trips.timetabled_seconds[:, None]
    return np.nan_to_num(overruns).astype(np.int64)


def late_departures(blocks: Iterable[Sequence[Link]], overruns: Ints) -> int:
    """Returns how many departures, over all days, an earlier trip of their block makes late."""
    late = 0
    for links in blocks:
        delay = np.zeros(overruns.shape[1], dtype=np.int64)
        for trip, slack in links:
            delay = np.maximum(delay + overruns[trip] - slack, 0)
            late += int(np.count_nonzero(delay > LATE_SECONDS))
    return late

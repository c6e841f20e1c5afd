"""The rules on links and the measured running times, as tables that kernels can read."""

import numpy as np

from scheduling.engine.model.costs import LEAST_MEASURED_DAYS
from scheduling.engine.model.links import fixed_successors, link_groups
from scheduling.engine.problem import Problem
from turnus.base.arrays import Ints

NO_OVERRUN = -(2**40)


def link_keys(problem: Problem) -> Ints:
    """Returns two keys for each trip. A trip may follow another only if its first key is the other's second.

    A key is the trip's group, or below zero a number for one fixed link, across which no block starts or ends.
    """
    keys = np.repeat(link_groups(problem)[:, None], 2, axis=1)
    successors = fixed_successors(problem)
    linked = np.flatnonzero(successors >= 0)
    keys[linked, 1] = keys[successors[linked], 0] = -1 - linked
    return keys


def overrun_table(problem: Problem) -> tuple[Ints, Ints]:
    """Returns each trip's measured overruns in seconds, longest first, and its number of days, or 0 for too few."""
    trips = problem.trips
    table = np.full((len(trips), len(problem.measured_days) + 1), NO_OVERRUN)
    days = np.zeros(len(trips), dtype=np.int64)
    for trip, running_seconds in enumerate(trips.running_seconds):
        measured = sorted((seconds for seconds in running_seconds if seconds is not None), reverse=True)
        if len(measured) >= LEAST_MEASURED_DAYS:
            days[trip] = len(measured)
            table[trip, : len(measured)] = np.array(measured) - trips.timetabled_seconds[trip]
    return table, days

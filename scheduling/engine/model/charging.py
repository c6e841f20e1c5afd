"""When buses can reach the chargers."""

import numpy as np

from scheduling.engine.problem import Problem
from turnus.base.arrays import Ints


def charging_events(problem: Problem) -> dict[str, Ints]:
    """For each charger's id, the sorted moments at which a bus can first reach it after a trip (thesis 4.2.1).

    A charging event starts at each, and lasts until the next.
    """
    trips = problem.trips
    return {
        charger.id: np.unique(trips.arrival + problem.deadhead_seconds[trips.destination, charger.place])
        for charger in problem.chargers
    }


def seconds_via_chargers(problem: Problem) -> Ints:
    """Between each two places, the least driving time by way of a charger; huge if there is none."""
    direct = problem.deadhead_seconds
    least = np.full(direct.shape, 2**40)
    for place in {charger.place for charger in problem.chargers}:
        np.minimum(least, direct[:, [place]] + direct[[place], :], out=least)
    return least

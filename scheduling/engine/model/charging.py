"""When buses can reach the chargers."""

from collections.abc import Iterable
from typing import Any, TypeVar

import numpy as np

from scheduling.engine.problem import Problem
from turnus.base.arrays import Floats, Ints

Matrix = TypeVar("Matrix", Ints, Floats)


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
    """Returns the least driving time between each two places by way of a charger, which is huge if there is none."""
    return least_by_way_of(problem.deadhead_seconds, [charger.place for charger in problem.chargers])


def least_by_way_of(direct: Matrix, places: Iterable[int]) -> Matrix:
    """Returns the least sum of two legs of a matrix, between each two places by way of one of these."""
    least: Any = np.full(direct.shape, 2**40, direct.dtype)
    for place in set(places):
        np.minimum(least, direct[:, [place]] + direct[[place], :], out=least)
    return least

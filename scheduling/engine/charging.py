"""Charging events: the moments at which a bus can first reach a charger after a trip (thesis 4.2.1)."""

import numpy as np

from scheduling.engine.problem import Problem
from turnus.arrays import Ints


def charging_events(problem: Problem) -> dict[str, Ints]:
    """For each charger's id, the sorted and distinct starts of its events. Each lasts until the next."""
    trips = problem.trips
    return {
        charger.id: np.unique(trips.arrival + problem.deadhead_seconds[trips.destination, charger.place])
        for charger in problem.chargers
    }

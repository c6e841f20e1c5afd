"""The exact smallest fleet when batteries set no limit."""

import numpy as np

from scheduling.engine.model.charging import least_by_way_of
from scheduling.engine.problem import Problem
from scheduling.engine.solution.matching import NONE, most_links
from turnus.base.arrays import Ints


def diesel_fleet(problem: Problem) -> int:
    problem = problem.with_trips(problem.trips.by_departure())
    return int(np.count_nonzero(most_links(problem, quickest_seconds(problem)) == NONE))


def quickest_seconds(problem: Problem) -> Ints:
    """Returns the deadhead times, cut where a matrix makes the way past a charger or a depot quicker."""
    stops = [charger.place for charger in problem.chargers] + [depot.place for depot in problem.depots]
    return np.minimum(problem.deadhead_seconds, least_by_way_of(problem.deadhead_seconds, stops))

"""The bound on the fleet that a search starts with. It holds for the servable trips with any of the doubtful ones."""

from dataclasses import replace

import numpy as np

from scheduling.engine.bounds.diesel import diesel_fleet, quickest_seconds
from scheduling.engine.problem import Problem, Trips
from scheduling.engine.solution.matching import NONE
from scheduling.engine.solution.servable import Servable
from turnus.base.arrays import Ints


def first_bound(servable: Servable, successors: Ints | None = None) -> int:
    """Returns the diesel fleet. `successors` are the most direct links, which give it unless there are short cuts."""
    problem = servable.problem
    if servable.doubtful is not None:
        return _fleet_with_optional(problem, servable.doubtful)
    if successors is None or (quickest_seconds(problem) < problem.deadhead_seconds).any():
        return diesel_fleet(problem)
    return int(np.count_nonzero(successors == NONE))


def _fleet_with_optional(problem: Problem, optional: Trips) -> int:
    """Returns a bound on the fleet of the problem's trips together with any of the optional ones.

    An optional trip can only help as a quick way between two places, so it counts as a deadhead at any hour.
    """
    seconds = problem.deadhead_seconds.copy()
    np.minimum.at(seconds, (optional.origin, optional.destination), optional.arrival - optional.departure)
    sites = [charger.place for charger in problem.chargers] + [depot.place for depot in problem.depots]
    for place in {*optional.origin.tolist(), *optional.destination.tolist(), *sites}:
        np.minimum(seconds, seconds[:, [place]] + seconds[[place], :], out=seconds)
    return diesel_fleet(replace(problem, deadhead_seconds=seconds))

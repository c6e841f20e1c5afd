"""Compiles kernels, or loads them from the cache, by solving a toy problem."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from scheduling.engine.annealing.minimise_fleet import FleetMinimiser
from scheduling.engine.methods.registry import Method
from scheduling.engine.problem import Charger, Depot, Place, Problem, Trips, VehicleType
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.search import Search
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solution.tidy import tidied

LOADING = "Loading the solver, which takes two or three minutes the first time"


@cache
def compile_kernels(method: Method) -> None:
    toy = _toy_problem()
    servable_part(replace(toy, chargers=(replace(toy.chargers[0], opening_hours=((0, 3600),)),)))
    servable = servable_part(toy)
    plan = tidied(servable.problem, quick_plan(servable.problem))
    FleetMinimiser(servable.problem, np.random.default_rng(0)).advance(plan)
    method.warm_up(Search(servable.problem, (), plan, seed=0, deadline=math.inf, lower_bound=1))


def _toy_problem() -> Problem:
    """A shuttle that has to charge, and one trip that is too long for any bus."""
    departure = np.arange(5) * 3600
    return Problem(
        name="toy",
        places=(Place("A", "A"), Place("B", "B")),
        deadhead_seconds=np.array([[0, 600], [600, 0]]),
        deadhead_km=np.array([[0.0, 5.0], [5.0, 0.0]]),
        trips=Trips(
            ids=tuple("abcde"),
            routes=("1",) * 5,
            origin=np.array([0, 1, 0, 1, 0]),
            destination=np.array([1, 0, 1, 0, 1]),
            departure=departure,
            arrival=departure + 1800,
            km=np.array([10.0, 10.0, 10.0, 10.0, 99.0]),
        ),
        depots=(Depot("depot", 0),),
        chargers=(Charger("charger", 0, 1, 100.0),),
        vehicle_types=(VehicleType("bus", 30.0, 1.0),),
    )

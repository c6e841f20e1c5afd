"""Counts of buses and capacities of depots."""

import math
from collections import Counter

import numpy as np

from scheduling.engine.audit.candidates import Candidates
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan, PlannedBlock


class Room:
    """The buses and the places in depots that a plan leaves."""

    def __init__(self, problem: Problem, plan: Plan) -> None:
        buses, depots = Counter(block.bus for block in plan), Counter(block.depot for block in plan)
        self.buses = [_limit(bus.count) - buses[index] for index, bus in enumerate(problem.buses)]
        self.places = [_limit(depot.capacity) - depots[index] for index, depot in enumerate(problem.depots)]

    def admits(self, block: PlannedBlock) -> bool:
        return self.buses[block.bus] > 0 and self.places[block.depot] > 0


def fullest_assignment(candidates: Candidates) -> Plan:
    """The most blocks that buses and depots allow, were plugs no limit; of those, the most service km."""
    problem, room = candidates.problem, Room(candidates.problem, ())
    easiest = [courses[0].block for courses in candidates.workable.values()]
    left = Room(problem, easiest)
    if min(*left.buses, *left.places) >= 0:
        return easiest

    from scipy import optimize, sparse  # slow to load, and seldom needed

    ways = [(row, course) for row, courses in enumerate(candidates.workable.values()) for course in courses]
    first_bus, first_depot = len(easiest), len(easiest) + len(problem.buses)
    rows = np.ravel([(row, first_bus + way.block.bus, first_depot + way.block.depot) for row, way in ways])
    limits = [*[1] * len(easiest), *room.buses, *room.places]
    uses = sparse.coo_array((np.ones(len(rows)), (rows, np.arange(len(rows)) // 3)), (len(limits), len(ways)))
    km = np.array([candidates.service_km(way.block) for _, way in ways])
    strain = np.array([way.kwh / way.bus.usable_kwh for _, way in ways])
    worth = 2 * (km.sum() + 1) + km - strain / (strain.sum() + 1)
    solved = optimize.milp(
        -worth,
        constraints=optimize.LinearConstraint(uses, ub=limits),
        integrality=np.ones(len(ways), dtype=np.int64),
        bounds=optimize.Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    assert solved.x is not None  # choosing no block is always allowed
    return [way.block for (_, way), chosen in zip(ways, solved.x, strict=True) if chosen > 0.5]


def _limit(number: int | None) -> float:
    return math.inf if number is None else number

"""Gives blocks their types and depots, within the counts of buses and the capacities of depots."""

import numpy as np

from scheduling.engine.audit.candidates import Candidates
from scheduling.engine.solution.capacity import spare
from scheduling.engine.solution.plan import Plan


def fullest_assignment(candidates: Candidates) -> Plan:
    """Returns the most blocks that buses and depots allow if plugs are no limit, and of those the most service km."""
    problem, capacity = candidates.problem, spare(candidates.problem, ())
    easiest = [courses[0].block for courses in candidates.workable.values()]
    left = spare(problem, easiest)
    if min(*left.buses, *left.spaces) >= 0:
        return easiest

    from scipy import optimize, sparse  # slow to load, and seldom needed

    ways = [(row, course) for row, courses in enumerate(candidates.workable.values()) for course in courses]
    first_bus, first_depot = len(easiest), len(easiest) + len(problem.buses)
    rows = np.ravel([(row, first_bus + way.block.bus, first_depot + way.block.depot) for row, way in ways])
    limits = [*[1] * len(easiest), *capacity.buses, *capacity.spaces]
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

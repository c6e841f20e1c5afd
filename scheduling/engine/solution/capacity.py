"""How a plan stands to the counts of vehicle types, the capacities of depots and the cap on buses."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scheduling.engine.problem import Problem
from scheduling.engine.result import UnservedTrip
from scheduling.engine.solution.plan import Plan, PlannedBlock
from turnus.base.arrays import Floats


class Capacity(NamedTuple):
    """The buses and depot spaces that are left. A figure is infinite without a limit, and negative past one."""

    buses: Floats  # of each of `Problem.buses`
    spaces: Floats  # in each depot

    def admits(self, block: PlannedBlock) -> bool:
        """Whether a bus and a space are left for the block."""
        return bool(self.buses[block.bus] > 0 and self.spaces[block.depot] > 0)

    @property
    def excess_blocks(self) -> int:
        return int(np.maximum(-np.concatenate(self), 0).sum())


def has_capacity_limits(problem: Problem) -> bool:
    return problem.settings.max_vehicles is not None or bool(np.isfinite(np.concatenate(spare(problem, ()))).any())


def off_the_cap(problem: Problem, vehicles: int) -> int:
    """Returns by how many buses a fleet passes the cap, or falls short of one that it should use in full."""
    settings = problem.settings
    over = 0 if settings.max_vehicles is None else vehicles - settings.max_vehicles
    return abs(over) if settings.exact_vehicles and settings.minimises_cost else max(over, 0)


def capacity_left(problem: Problem, buses: ArrayLike, depots: ArrayLike) -> Capacity:
    """Returns what is left beside blocks of these types and depots, which are indices."""
    counts = np.array([math.inf if bus.count is None else bus.count for bus in problem.buses], dtype=float)
    spaces = np.array([math.inf if depot.capacity is None else depot.capacity for depot in problem.depots], dtype=float)
    np.subtract.at(counts, np.asarray(buses, dtype=np.int64), 1)
    np.subtract.at(spaces, np.asarray(depots, dtype=np.int64), 1)
    return Capacity(counts, spaces)


def spare(problem: Problem, plan: Plan) -> Capacity:
    """Returns what is left beside the plan's blocks."""
    return capacity_left(problem, [block.bus for block in plan], [block.depot for block in plan])


def excess_blocks(problem: Problem, plan: Plan) -> int:
    return spare(problem, plan).excess_blocks + off_the_cap(problem, len(plan))


def without_excess_blocks(problem: Problem, plan: Plan) -> tuple[Plan, list[UnservedTrip]]:
    """Returns the longest blocks for which there are buses and spaces, and the trips of the others."""
    if not excess_blocks(problem, plan):
        return plan, []
    (buses, spaces), kept, unserved = spare(problem, ()), list[PlannedBlock](), list[UnservedTrip]()
    cap = problem.settings.max_vehicles
    for block in sorted(plan, key=lambda block: -problem.trips.km[list(block.trips)].sum()):
        if buses[block.bus] > 0 and spaces[block.depot] > 0 and len(kept) != cap:
            buses[block.bus] -= 1
            spaces[block.depot] -= 1
            kept.append(block)
            continue
        bus, depot = problem.buses[block.bus], problem.depots[block.depot]
        if len(kept) == cap:
            limit = f"the cap on buses is {cap}"
        elif buses[block.bus] == 0:
            limit = f"the count of {bus.id} is {bus.count}"
        else:
            limit = f"the capacity of {depot.id} is {depot.capacity}"
        reason = f"no bus is left for it: {limit}, and the best schedule found for all trips takes {len(plan)} in all"
        unserved += [UnservedTrip(problem.trips.ids[trip], reason) for trip in block.trips]
    return kept, unserved

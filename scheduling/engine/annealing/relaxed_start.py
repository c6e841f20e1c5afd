"""Where a search for cost starts and which links it tries, from the cheapest day without batteries."""

import numpy as np

from scheduling.engine.annealing.neighbours import Neighbours
from scheduling.engine.annealing.rebuild import Workspace, plan_afresh
from scheduling.engine.objective import CostWeights
from scheduling.engine.problem import Problem
from scheduling.engine.solution.link_tables import link_keys
from scheduling.engine.solution.matching import NONE, predecessors_of
from scheduling.engine.solution.plan import Plan, PlannedBlock
from scheduling.engine.solution.state import Solution
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel


def plan_of_links(problem: Problem, successors: Ints) -> Plan:
    """Returns blocks along these links, each at its nearest depot. Times and fixed links hold; batteries may not."""
    successors, keys = successors.copy(), link_keys(problem)
    fixed = np.flatnonzero(keys[:, 0] < 0)
    successors[np.isin(successors, fixed)] = NONE
    successors[-1 - keys[fixed, 0]] = fixed
    for trip in np.flatnonzero(successors != NONE).tolist():
        if not problem.can_follow(trip, successors.item(trip)):  # it is possible only by a detour
            successors[trip] = NONE
    places, km, plan = [depot.place for depot in problem.depots], problem.deadhead_km, []
    for first in np.flatnonzero(predecessors_of(successors) == NONE).tolist():
        trips = [first]
        while successors[trips[-1]] != NONE:
            trips.append(successors.item(trips[-1]))
        ends = km[places, problem.trips.origin[first]] + km[problem.trips.destination[trips[-1]], places]
        plan.append(PlannedBlock(int(ends.argmin()), tuple(trips)))
    return plan


def with_promising(near: Neighbours, firsts: Ints, seconds: Ints, reduced_costs: Floats) -> Neighbours:
    """Returns lists that alternate between the links of least reduced cost and the neighbours in time.

    The first know what waiting and parking cost. The second keep the links that only charging makes worth while.
    """
    after, before = (np.repeat(lists, 2, axis=1) for lists in near)
    for lists, own, other in ((after, firsts, seconds), (before, seconds, firsts)):
        order = np.lexsort((reduced_costs, own))
        ranks = np.arange(len(order)) - np.searchsorted(own[order], own[order])
        kept = ranks < lists.shape[1] // 2
        lists[own[order][kept], 2 * ranks[kept]] = other[order][kept]
    return Neighbours(after, before)


@kernel
def plan_every_block(solution: Solution, weights: CostWeights, workspace: Workspace) -> None:
    """Gives each block in turn its cheapest depot, parking and charging on the plug time that is left."""
    for slot in range(solution.size[0]):
        plan_afresh(solution, weights, solution.active_blocks[slot], workspace)

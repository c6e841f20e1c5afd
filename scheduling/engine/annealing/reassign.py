"""A block takes another type or another depot: a spare one, or in exchange with a second block."""

import random

from scheduling.engine.annealing.rebuild import Workspace, plan_afresh
from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.blocks import set_depot, unplug, vacate
from scheduling.engine.solution.buses import is_depot_available, is_type_available, set_bus
from scheduling.engine.solution.prices import block_cost, pick
from scheduling.engine.solution.snapshot import restore_block, save_block
from scheduling.engine.solution.state import Solution
from turnus.base.jit import inline, step


@step
def reassign(solution: Solution, weights: CostWeights, head: int, allowance: float, workspace: Workspace) -> float:
    """Tries another type or depot for the block. No type or depot ends up further past its limit than it was."""
    other = solution.active_blocks[pick(solution.size[0])] if random.random() < 0.5 else head
    other_position = save_block(solution, head, workspace.undo, 0)
    budget = allowance + block_cost(solution, weights, head)
    if other != head:
        save_block(solution, other, workspace.undo, other_position)
        budget += block_cost(solution, weights, other)
    if solution.has_capacities and (len(solution.buses) == 1 or random.random() < 0.5):
        changed = _change_depot(solution, head, other)
    else:
        changed = _change_bus(solution, head, other)
    if not changed:
        return 0.0

    unplug(solution, other)
    cost = plan_afresh(solution, weights, head, workspace)
    if other != head and cost <= budget:
        cost += plan_afresh(solution, weights, other, workspace)
    if cost <= budget:
        return allowance - budget + cost
    vacate(solution, head)
    vacate(solution, other)
    restore_block(solution, head, workspace.undo, 0)
    if other != head:
        restore_block(solution, other, workspace.undo, other_position)
    return 0.0


@inline
def _change_bus(solution: Solution, head: int, other: int) -> bool:
    own = solution.blocks[head].bus
    bus = pick(len(solution.buses)) if other == head else solution.blocks[other].bus
    if bus == own or (other == head and not is_type_available(solution, bus, head)):
        return False
    set_bus(solution, other, own)
    set_bus(solution, head, bus)
    return True


@inline
def _change_depot(solution: Solution, head: int, other: int) -> bool:
    own = solution.blocks[head].depot
    depot = pick(len(solution.depot_places)) if other == head else solution.blocks[other].depot
    if depot == own or (other == head and not is_depot_available(solution, depot, head)):
        return False
    set_depot(solution, other, own)
    set_depot(solution, head, depot)
    return True

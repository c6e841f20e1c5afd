"""Two blocks trade segments, or one keeps its trips, and depots and charging are planned afresh.

This costs many times more than the other moves. It finds changes that pay only when a charging stop
elsewhere in the day changes with them.
"""

from typing import NamedTuple

import numpy as np

from scheduling.engine.annealing.charging_plan import (
    Draft,
    least_cost,
    new_draft,
    new_labels,
    plan_charging,
    totals_of,
)
from scheduling.engine.annealing.swap_segments import Segment
from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.blocks import link, replay, set_depot, vacate
from scheduling.engine.solution.buses import as_block_of
from scheduling.engine.solution.gaps import free_session
from scheduling.engine.solution.plugs import book
from scheduling.engine.solution.prices import block_cost
from scheduling.engine.solution.recharge import trim
from scheduling.engine.solution.snapshot import new_snapshot, restore_block, save_block
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.arrays import Floats
from turnus.base.jit import Records, inline, step

LEAST_GAIN = 1e-3


class Workspace(NamedTuple):
    """The arrays that moves work in, since a step cannot allocate."""

    one: Draft
    other: Draft
    labels: Records
    undo: Records
    cost_change: Floats  # one number: what the moves of the last `anneal` reported in all


def new_workspace(solution: Solution) -> Workspace:
    return Workspace(
        new_draft(solution), new_draft(solution), new_labels(solution), new_snapshot(solution), np.zeros(1)
    )


@step
def rebuild_pair(
    solution: Solution, weights: CostWeights, one: Segment, other: Segment, allowance: float, workspace: Workspace
) -> float:
    head, other_head = heads = solution.nodes[one.before].head, solution.nodes[other.before].head
    budget = allowance + block_cost(solution, weights, head) + block_cost(solution, weights, other_head)
    solution, other_solution = as_block_of(solution, head), as_block_of(solution, other_head)
    totals = totals_of(solution, weights, workspace.one, _draft(solution, other, one, workspace.one))
    other_totals = totals_of(other_solution, weights, workspace.other, _draft(solution, one, other, workspace.other))
    _, least_other = least_cost(other_solution, weights, workspace.other, other_totals)
    depot, cost = plan_charging(solution, weights, workspace.one, totals, heads, budget - least_other, workspace.labels)
    if depot == NONE:
        return 0.0
    heads = other_head, head
    other_depot, _ = plan_charging(
        other_solution, weights, workspace.other, other_totals, heads, budget - cost, workspace.labels
    )
    if other_depot == NONE:
        return 0.0

    other_position = save_block(solution, head, workspace.undo, 0)
    save_block(solution, other_head, workspace.undo, other_position)
    vacate(solution, head)
    vacate(solution, other_head)
    cost = _build(solution, weights, head, depot, workspace.one, totals.gaps)
    # The two drafts may have counted on the same plug time.
    cost += _build(solution, weights, other_head, other_depot, workspace.other, other_totals.gaps)
    if cost <= budget:
        return allowance - budget + cost
    vacate(solution, head)
    vacate(solution, other_head)
    restore_block(solution, head, workspace.undo, 0)
    restore_block(solution, other_head, workspace.undo, other_position)
    return 0.0


@step
def rebuild_block(solution: Solution, weights: CostWeights, head: int, workspace: Workspace) -> float:
    solution, budget = as_block_of(solution, head), block_cost(solution, weights, head) - LEAST_GAIN
    totals = totals_of(
        solution, weights, workspace.one, _copy_until(solution, solution.nodes[head].next, head, workspace.one, 0)
    )
    depot, _ = plan_charging(solution, weights, workspace.one, totals, (head, head), budget, workspace.labels)
    if depot == NONE:
        return 0.0
    save_block(solution, head, workspace.undo, 0)
    vacate(solution, head)
    cost = _build(solution, weights, head, depot, workspace.one, totals.gaps)
    if cost <= budget:
        return cost - budget - LEAST_GAIN
    vacate(solution, head)
    restore_block(solution, head, workspace.undo, 0)
    return 0.0


@step
def plan_afresh(solution: Solution, weights: CostWeights, head: int, workspace: Workspace) -> float:
    """Gives a block new charging, whatever it costs, and returns that cost."""
    solution = as_block_of(solution, head)
    totals = totals_of(
        solution, weights, workspace.one, _copy_until(solution, solution.nodes[head].next, head, workspace.one, 0)
    )
    depot, _ = plan_charging(solution, weights, workspace.one, totals, (head, head), np.inf, workspace.labels)
    vacate(solution, head)
    return _build(solution, weights, head, depot, workspace.one, totals.gaps)


@inline
def _draft(solution: Solution, guest: Segment, host: Segment, draft: Draft) -> int:
    """Lists the host's block with the guest in its place, and returns the number of trips."""
    nodes, head = solution.nodes, solution.nodes[host.before].head
    count = _copy_until(solution, nodes[head].next, nodes[host.before].next, draft, 0)
    count = _copy_until(solution, nodes[guest.before].next, guest.after, draft, count)
    return _copy_until(solution, host.after, head, draft, count)


@inline
def _copy_until(solution: Solution, node: int, end: int, draft: Draft, count: int) -> int:
    while node != end:
        count += 1
        draft.nodes[count], node = node, solution.nodes[node].next
    return count


@step
def _build(solution: Solution, weights: CostWeights, head: int, depot: int, draft: Draft, gaps: int) -> float:
    set_depot(solution, head, depot)
    solution = as_block_of(solution, head)
    draft.nodes[0] = draft.nodes[gaps] = head
    for gap in range(gaps):
        first, second = draft.nodes[gap], draft.nodes[gap + 1]
        link(solution, first, second)
        if draft.chargers[gap] != NONE:
            book(solution, first, free_session(solution, first, second, draft.chargers[gap], 0.0, solution.usable_kwh))
    replay(solution, head)
    trim(solution, head)
    return block_cost(solution, weights, head)

"""The loop that draws moves."""

import math
import random
from typing import NamedTuple

import numpy as np

from scheduling.engine.annealing.exchanges import ends_at, segments_from
from scheduling.engine.annealing.neighbours import Neighbours, partner_gap
from scheduling.engine.annealing.reassign import reassign
from scheduling.engine.annealing.rebuild import Workspace, rebuild_block, rebuild_pair
from scheduling.engine.annealing.swap_segments import swap_segments
from scheduling.engine.annealing.swap_tails import swap_tails
from scheduling.engine.annealing.take_plug import refit_gap, take_plug
from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.blocks import is_valid, total_km
from scheduling.engine.solution.gaps import can_follow
from scheduling.engine.solution.prices import pick
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.arrays import Ints
from turnus.base.jit import inline, kernel, step

ROUND = 500  # moves between two looks at which blocks fall short
FOCUS_SHARE = 0.3  # of moves that start in such a block
REFIT_SHARE = 0.25  # of the moves on plugs, those that keep to free time
REASSIGNMENTS = 4  # in a round, where there is a choice of types or of places in depots
TAIL_SHARE = 0.6  # of the exchanges, those that take all the rest of the day


class AnnealParams(NamedTuple):
    weights: CostWeights
    temperature: float
    plug_share: float  # of moves that change charging alone
    rebuild_share: float  # of exchanges that also plan depots and charging afresh


@kernel
def anneal(
    solution: Solution,
    neighbours: Neighbours,
    workspace: Workspace,
    params: AnnealParams,
    moves: int,
    seed: int,
    until_valid: bool,
) -> tuple[float, float]:
    """Makes the moves at one temperature, and returns the missing energy and the empty km after them."""
    random.seed(seed)
    short, weights, change = np.empty(len(solution.blocks), dtype=np.int64), params.weights, 0.0
    for done in range(0, moves, ROUND):
        count = _list_short_blocks(solution, short)
        if count == 0 and until_valid:
            break
        for _ in range(min(ROUND, moves - done)):
            node, allowance = _draw_node(solution, short, count), _allowance(params)
            if random.random() >= params.plug_share:
                change += _exchange(solution, neighbours, workspace, params, node, allowance)
            elif random.random() < REFIT_SHARE:
                change += refit_gap(solution, weights, node)
            else:
                change += take_plug(solution, weights, node, allowance)
        change += rebuild_block(solution, weights, solution.active_blocks[pick(solution.size[0])], workspace)
        for _ in range(REASSIGNMENTS if len(solution.buses) > 1 or solution.has_capacities else 0):
            head = solution.nodes[_draw_node(solution, short, count)].head
            change += reassign(solution, weights, head, _allowance(params), workspace)
    workspace.cost_change[0] = change
    return total_missing(solution), total_km(solution)


@step
def total_missing(solution: Solution) -> float:
    missing = 0.0
    for slot in range(solution.size[0]):
        if not is_valid(solution, solution.active_blocks[slot]):
            missing += solution.blocks[solution.active_blocks[slot]].missing
    return missing


@step
def _list_short_blocks(solution: Solution, short: Ints) -> int:
    count = 0
    for slot in range(solution.size[0]):
        head = node = solution.active_blocks[slot]
        while not is_valid(solution, head):
            short[count], count, node = node, count + 1, solution.nodes[node].next
            if node == head:
                break
    return count


@inline
def _allowance(params: AnnealParams) -> float:
    return -params.temperature * math.log(1.0 - random.random())


@inline
def _draw_node(solution: Solution, short: Ints, count: int) -> int:
    if count > 0 and random.random() < FOCUS_SHARE:
        return short[pick(count)]
    node = pick(solution.trips + solution.size[0])
    return node if node < solution.trips else solution.active_blocks[node - solution.trips]


@inline
def _exchange(
    solution: Solution, neighbours: Neighbours, workspace: Workspace, params: AnnealParams, node: int, allowance: float
) -> float:
    nodes, other = solution.nodes, partner_gap(solution, neighbours, node)
    if other == NONE or nodes[other].head == nodes[node].head:
        return 0.0
    forward, backward = can_follow(solution, node, nodes[other].next), can_follow(solution, other, nodes[node].next)
    if not (forward or backward):
        return 0.0
    rebuilds = random.random() < params.rebuild_share
    if forward and backward and random.random() < TAIL_SHARE:
        block, other_block = solution.blocks[nodes[node].head], solution.blocks[nodes[other].head]
        if not rebuilds and block.depot == other_block.depot and block.bus == other_block.bus:
            return swap_tails(solution, params.weights, node, other, allowance)
        one, two = ends_at(solution, node, other)
    else:
        if not backward or (forward and random.random() < 0.5):
            node, other = other, node
        one, two = segments_from(solution, node, other)
    if one.first == NONE:
        return 0.0
    if rebuilds:
        return rebuild_pair(solution, params.weights, one, two, allowance, workspace)
    return swap_segments(solution, params.weights, one, two, allowance)

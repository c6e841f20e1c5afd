"""Gives a solution or a plan its `Score`."""

import threading

import numpy as np

from scheduling.engine.objective import CostWeights, Score, tie_break_of, weights_of
from scheduling.engine.problem import Problem
from scheduling.engine.solution.capacity import capacity_left, off_the_cap
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.prices import block_cost
from scheduling.engine.solution.snapshot import restore, snapshot_of
from scheduling.engine.solution.state import Solution, empty_solution
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel

DECIMALS = 6  # so that the order of a sum never decides between two plans
_DIESEL_KM = CostWeights(diesel_km=1.0)


def blocks_in_use(solution: Solution) -> Ints:
    """Returns the head nodes of the blocks that have trips, in the order of the solution's plan."""
    heads = solution.active_blocks[: solution.size[0]]
    return heads[solution.nodes["next"][heads] != heads]


def block_costs(solution: Solution, weights: CostWeights) -> Floats:
    """Returns the cost of each of `blocks_in_use`."""
    heads = blocks_in_use(solution)
    costs = np.empty(len(heads))
    _price_blocks(solution, weights, heads, costs)
    return costs


def score_of(problem: Problem, solution: Solution) -> Score:
    """Returns the score of the solution's plan. Missing energy is left aside, so compare only valid plans."""
    blocks = solution.blocks.view(np.ndarray)[blocks_in_use(solution)]

    def total(weights: CostWeights) -> float:
        return round(float(block_costs(solution, weights).sum()), DECIMALS)

    counts_buses = not problem.settings.minimises_cost
    excess = capacity_left(problem, blocks["bus"], blocks["depot"]).excess_blocks
    return Score(
        excess_blocks=excess + off_the_cap(problem, len(blocks)),
        vehicles=len(blocks) if counts_buses else 0,
        diesel_km=total(_DIESEL_KM) if counts_buses and any(bus.diesel for bus in problem.buses) else 0.0,
        cost=total(weights_of(problem)),
        tie_break=total(tie_break_of(problem)),
    )


class Scorer:
    """Scores the plans of one problem, for any thread."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._solution, self._lock = problem, empty_solution(problem), threading.Lock()

    def __call__(self, plan: Plan) -> Score:
        snapshot = snapshot_of(self._solution, plan)
        with self._lock:
            restore(self._solution, snapshot)
            return score_of(self._problem, self._solution)


@kernel
def _price_blocks(solution: Solution, weights: CostWeights, heads: Ints, costs: Floats) -> None:
    for index in range(len(heads)):
        costs[index] = block_cost(solution, weights, heads[index])

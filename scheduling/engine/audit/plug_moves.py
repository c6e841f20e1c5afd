"""Annealing in which only charging changes: every block keeps its trips, its type and its depot."""

import math
import random

import numpy as np

from scheduling.engine.annealing.take_plug import refit_gap, take_plug
from scheduling.engine.objective import CostWeights, weights_of
from scheduling.engine.problem import Problem
from scheduling.engine.solution.blocks import is_valid
from scheduling.engine.solution.gaps import has_time_to_charge
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.prices import pick
from scheduling.engine.solution.recharge import recharge
from scheduling.engine.solution.snapshot import plan_of_solution, restore, snapshot_of
from scheduling.engine.solution.state import Solution, empty_solution
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel, step

ROUND = 200  # moves at one temperature
FOCUS_SHARE = 0.3  # of moves that start in a block that falls short
REFIT_SHARE = 0.2  # of moves that keep to free time
# In km of empty running. Energy is priced by the km of range.
HOT, COLD = 2.0, 0.2
MISSING_PRICE, PLUG_PRICE, SESSION_KM = 6.0, 0.3, 0.2


class PlugAnnealer:
    def __init__(self, problem: Problem, random: np.random.Generator) -> None:
        self._solution, self._random = empty_solution(problem), random
        per_kwh = 1 / problem.bus.kwh_per_km
        self._weights = CostWeights(MISSING_PRICE * per_kwh, PLUG_PRICE * per_kwh, SESSION_KM).plus(weights_of(problem))

    def settle(self, plan: Plan, moves: int, *, until_valid: bool = True) -> tuple[Plan, Floats]:
        """Returns the same blocks with other charging, and the kWh that each misses. Earlier blocks book first."""
        restore(self._solution, snapshot_of(self._solution, plan))
        missing = _anneal(self._solution, self._weights, moves // ROUND, int(self._random.integers(2**32)), until_valid)
        return plan_of_solution(self._solution), missing


@kernel
def _anneal(solution: Solution, weights: CostWeights, rounds: int, seed: int, until_valid: bool) -> Floats:
    random.seed(seed)
    heads = solution.active_blocks[: solution.size[0]]
    every, short = np.empty(len(solution.blocks), dtype=np.int64), np.empty(len(solution.blocks), dtype=np.int64)
    gaps = _list_gaps(solution, every, True)
    _top_up(solution)
    for done in range(rounds if len(solution.chargers) and gaps else 0):
        short_gaps = _list_gaps(solution, short, False)
        if short_gaps == 0 and until_valid:
            break
        temperature = HOT * (COLD / HOT) ** (done / rounds)
        for _ in range(ROUND):
            node = short[pick(short_gaps)] if short_gaps and random.random() < FOCUS_SHARE else every[pick(gaps)]
            if random.random() < REFIT_SHARE:
                refit_gap(solution, weights, node)
            else:
                take_plug(solution, weights, node, -temperature * math.log(1.0 - random.random()))
    _top_up(solution)
    missing = np.zeros(len(heads))
    for slot, head in enumerate(heads):
        if not is_valid(solution, head):
            missing[slot] = solution.blocks[head].missing
    return missing


@step
def _top_up(solution: Solution) -> None:
    for slot in range(solution.size[0]):
        recharge(solution, solution.active_blocks[slot])


@step
def _list_gaps(solution: Solution, nodes: Ints, of_every_block: bool) -> int:
    """Lists the gaps with time to charge, of every block or of those that fall short, and returns their number."""
    count = 0
    for slot in range(solution.size[0]):
        head = node = solution.active_blocks[slot]
        while of_every_block or not is_valid(solution, head):
            if has_time_to_charge(solution, node, solution.nodes[node].next):
                nodes[count], count = node, count + 1
            node = solution.nodes[node].next
            if node == head:
                break
    return count

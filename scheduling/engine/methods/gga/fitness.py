"""How schedules of one fleet size are told apart. The thesis counts only buses, which leaves most ties."""

from typing import NamedTuple

from scheduling.engine.solution.state import Solution
from turnus.base.jit import inline, step


class Weights(NamedTuple):
    """Costs in km of empty running."""

    unevenness: float  # a reward for full blocks beside thin ones, which are the easier to dissolve
    plug_kwh: float


@inline
def block_cost(solution: Solution, head: int, weights: Weights) -> float:
    block = solution.blocks[head]
    charged = max(block.work + block.km * solution.kwh_per_km - solution.usable_kwh, 0.0)
    return (
        block.km
        + weights.plug_kwh * charged / solution.kwh_per_km
        + weights.unevenness * (block.work / solution.kwh_per_km) ** 0.5
    )


@step
def solution_cost(solution: Solution, weights: Weights) -> float:
    cost = 0.0
    for slot in range(solution.size[0]):
        cost += block_cost(solution, solution.active_blocks[slot], weights)
    return cost

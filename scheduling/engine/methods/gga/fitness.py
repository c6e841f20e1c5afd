"""How schedules of one fleet size are told apart. The thesis counts only buses, which leaves most ties."""

from typing import NamedTuple

from scheduling.engine.fleet.state import Fleet
from turnus.jit import inline, step


class Weights(NamedTuple):
    """Costs in km of empty running."""

    unevenness: float  # a reward for full blocks beside thin ones, which are the easier to dissolve
    plug_kwh: float


@inline
def block_cost(fleet: Fleet, head: int, weights: Weights) -> float:
    block = fleet.blocks[head]
    charged = max(block.work + block.km * fleet.kwh_per_km - fleet.usable_kwh, 0.0)
    return (
        block.km
        + weights.plug_kwh * charged / fleet.kwh_per_km
        + weights.unevenness * (block.work / fleet.kwh_per_km) ** 0.5
    )


@step
def fleet_cost(fleet: Fleet, weights: Weights) -> float:
    cost = 0.0
    for slot in range(fleet.size[0]):
        cost += block_cost(fleet, fleet.roster[slot], weights)
    return cost

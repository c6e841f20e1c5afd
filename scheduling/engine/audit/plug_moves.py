"""Annealing in which only charging changes: every block keeps its trips, its type and its depot."""

import math
import random

import numpy as np

from scheduling.engine.annealing.prices import Prices, pick
from scheduling.engine.annealing.take_plug import refit_gap, take_plug
from scheduling.engine.fleet.blocks import is_valid
from scheduling.engine.fleet.gaps import has_time_to_charge
from scheduling.engine.fleet.recharge import recharge
from scheduling.engine.fleet.snapshot import fleet_plan, restore, snapshot_of
from scheduling.engine.fleet.state import Fleet, empty_fleet
from scheduling.engine.plan import Plan
from scheduling.engine.problem import Problem
from turnus.arrays import Floats, Ints
from turnus.jit import kernel, step

ROUND = 200  # moves at one temperature
FOCUS_SHARE = 0.3  # of moves that start in a block that falls short
REFIT_SHARE = 0.2  # of moves that keep to free time
# In km of empty running. Energy is priced by the km of range.
HOT, COLD = 2.0, 0.2
MISSING_PRICE, PLUG_PRICE, SESSION_KM = 6.0, 0.3, 0.2


class PlugAnnealer:
    def __init__(self, problem: Problem, random: np.random.Generator) -> None:
        self._fleet, self._random = empty_fleet(problem), random
        per_kwh = 1 / problem.bus.kwh_per_km
        self._prices = Prices(MISSING_PRICE * per_kwh, PLUG_PRICE * per_kwh, SESSION_KM, 0.0)

    def settle(self, plan: Plan, moves: int, *, until_valid: bool = True) -> tuple[Plan, Floats]:
        """The same blocks with other charging, and the energy that each still misses. Earlier ones book first."""
        restore(self._fleet, snapshot_of(self._fleet, plan))
        missing = _anneal(self._fleet, self._prices, moves // ROUND, int(self._random.integers(2**32)), until_valid)
        return fleet_plan(self._fleet), missing


@kernel
def _anneal(fleet: Fleet, prices: Prices, rounds: int, seed: int, until_valid: bool) -> Floats:
    random.seed(seed)
    heads = fleet.roster[: fleet.size[0]]
    every, short = np.empty(len(fleet.blocks), dtype=np.int64), np.empty(len(fleet.blocks), dtype=np.int64)
    gaps = _list_gaps(fleet, every, True)
    _top_up(fleet)
    for done in range(rounds if len(fleet.chargers) and gaps else 0):
        short_gaps = _list_gaps(fleet, short, False)
        if short_gaps == 0 and until_valid:
            break
        temperature = HOT * (COLD / HOT) ** (done / rounds)
        for _ in range(ROUND):
            node = short[pick(short_gaps)] if short_gaps and random.random() < FOCUS_SHARE else every[pick(gaps)]
            if random.random() < REFIT_SHARE:
                refit_gap(fleet, prices, node)
            else:
                take_plug(fleet, prices, node, -temperature * math.log(1.0 - random.random()))
    _top_up(fleet)
    missing = np.zeros(len(heads))
    for slot, head in enumerate(heads):
        if not is_valid(fleet, head):
            missing[slot] = fleet.blocks[head].missing
    return missing


@step
def _top_up(fleet: Fleet) -> None:
    for slot in range(fleet.size[0]):
        recharge(fleet, fleet.roster[slot])


@step
def _list_gaps(fleet: Fleet, nodes: Ints, of_every_block: bool) -> int:
    """Or else of those that fall short. Returns how many there are."""
    count = 0
    for slot in range(fleet.size[0]):
        head = node = fleet.roster[slot]
        while of_every_block or not is_valid(fleet, head):
            if has_time_to_charge(fleet, node, fleet.nodes[node].next):
                nodes[count], count = node, count + 1
            node = fleet.nodes[node].next
            if node == head:
                break
    return count

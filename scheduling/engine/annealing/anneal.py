"""The loop that draws moves."""

import math
import random
from typing import NamedTuple

import numpy as np

from scheduling.engine.annealing.exchanges import ends_at, segments_from
from scheduling.engine.annealing.neighbours import Neighbours, partner_gap
from scheduling.engine.annealing.prices import Prices, pick
from scheduling.engine.annealing.reassign import reassign
from scheduling.engine.annealing.rebuild import Desk, rebuild_block, rebuild_pair
from scheduling.engine.annealing.swap_segments import swap_segments
from scheduling.engine.annealing.swap_tails import swap_tails
from scheduling.engine.annealing.take_plug import refit_gap, take_plug
from scheduling.engine.fleet.blocks import is_valid, total_km
from scheduling.engine.fleet.gaps import can_follow
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.arrays import Ints
from turnus.jit import inline, kernel, step

ROUND = 500  # moves between two looks at which blocks fall short
FOCUS_SHARE = 0.3  # of moves that start in such a block
REFIT_SHARE = 0.25  # of the moves on plugs, those that keep to free time
REASSIGNMENTS = 4  # in a round, where there is a choice of types or of places in depots
TAIL_SHARE = 0.6  # of the exchanges, those that take all the rest of the day


class Climate(NamedTuple):
    prices: Prices
    temperature: float
    plug_share: float  # of moves that change charging alone
    rebuild_share: float  # of exchanges that also plan depots and charging afresh


@kernel
def anneal(
    fleet: Fleet, neighbours: Neighbours, desk: Desk, climate: Climate, moves: int, seed: int, until_valid: bool
) -> tuple[float, float]:
    """Returns the missing energy and the empty km at the end."""
    random.seed(seed)
    short = np.empty(len(fleet.blocks), dtype=np.int64)
    for _ in range(moves // ROUND):
        count = _list_short_blocks(fleet, short)
        if count == 0 and until_valid:
            break
        for _ in range(ROUND):
            node, allowance = _draw_node(fleet, short, count), _allowance(climate)
            if random.random() >= climate.plug_share:
                _exchange(fleet, neighbours, desk, climate, node, allowance)
            elif random.random() < REFIT_SHARE:
                refit_gap(fleet, climate.prices, node)
            else:
                take_plug(fleet, climate.prices, node, allowance)
        rebuild_block(fleet, climate.prices, fleet.roster[pick(fleet.size[0])], desk)
        for _ in range(REASSIGNMENTS if len(fleet.buses) > 1 or fleet.has_capacities else 0):
            reassign(
                fleet, climate.prices, fleet.nodes[_draw_node(fleet, short, count)].head, _allowance(climate), desk
            )
    return total_missing(fleet), total_km(fleet)


@step
def total_missing(fleet: Fleet) -> float:
    missing = 0.0
    for slot in range(fleet.size[0]):
        if not is_valid(fleet, fleet.roster[slot]):
            missing += fleet.blocks[fleet.roster[slot]].missing
    return missing


@step
def _list_short_blocks(fleet: Fleet, short: Ints) -> int:
    count = 0
    for slot in range(fleet.size[0]):
        head = node = fleet.roster[slot]
        while not is_valid(fleet, head):
            short[count], count, node = node, count + 1, fleet.nodes[node].next
            if node == head:
                break
    return count


@inline
def _allowance(climate: Climate) -> float:
    return -climate.temperature * math.log(1.0 - random.random())


@inline
def _draw_node(fleet: Fleet, short: Ints, count: int) -> int:
    if count > 0 and random.random() < FOCUS_SHARE:
        return short[pick(count)]
    node = pick(fleet.trips + fleet.size[0])
    return node if node < fleet.trips else fleet.roster[node - fleet.trips]


@inline
def _exchange(fleet: Fleet, neighbours: Neighbours, desk: Desk, climate: Climate, node: int, allowance: float) -> bool:
    nodes, other = fleet.nodes, partner_gap(fleet, neighbours, node)
    if other == NONE or nodes[other].head == nodes[node].head:
        return False
    forward, backward = can_follow(fleet, node, nodes[other].next), can_follow(fleet, other, nodes[node].next)
    if not (forward or backward):
        return False
    rebuilds = random.random() < climate.rebuild_share
    if forward and backward and random.random() < TAIL_SHARE:
        block, other_block = fleet.blocks[nodes[node].head], fleet.blocks[nodes[other].head]
        if not rebuilds and block.depot == other_block.depot and block.bus == other_block.bus:
            return swap_tails(fleet, climate.prices, node, other, allowance)
        one, two = ends_at(fleet, node, other)
    else:
        if not backward or (forward and random.random() < 0.5):
            node, other = other, node
        one, two = segments_from(fleet, node, other)
    if one.first == NONE:
        return False
    if rebuilds:
        return rebuild_pair(fleet, climate.prices, one, two, allowance, desk)
    return swap_segments(fleet, climate.prices, one, two, allowance)

"""The loop that draws moves."""

import math
import random

import numpy as np

from scheduling.engine.annealing.neighbours import Neighbours, partner_gap
from scheduling.engine.annealing.prices import Prices, pick
from scheduling.engine.annealing.swap_segments import fits, segment_between, swap_segments
from scheduling.engine.annealing.swap_tails import swap_tails
from scheduling.engine.annealing.take_plug import refit_gap, take_plug
from scheduling.engine.fleet.blocks import is_valid, total_km
from scheduling.engine.fleet.gaps import can_follow
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.arrays import Ints
from turnus.jit import inline, kernel, step

ROUND = 500  # moves between two looks at which blocks fall short
FOCUS_SHARE = 0.3  # of moves that start in such a block
REFIT_SHARE, PLUG_SHARE, TAIL_SHARE = 0.08, 0.3, 0.7  # cumulative; the other moves swap segments


@kernel
def anneal(
    fleet: Fleet,
    neighbours: Neighbours,
    prices: Prices,
    temperature: float,
    moves: int,
    seed: int,
    until_valid: bool,
) -> tuple[float, float]:
    """Returns the missing energy and the empty km at the end."""
    random.seed(seed)
    short = np.empty(len(fleet.blocks), dtype=np.int64)
    for _ in range(moves // ROUND):
        count = _list_short_blocks(fleet, short)
        if count == 0 and until_valid:
            break
        for _ in range(ROUND):
            if count > 0 and random.random() < FOCUS_SHARE:
                node = short[pick(count)]
            else:
                node = pick(fleet.trips + fleet.size[0])
                if node >= fleet.trips:
                    node = fleet.roster[node - fleet.trips]
            _move(fleet, neighbours, prices, node, -temperature * math.log(1.0 - random.random()))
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
def _move(fleet: Fleet, neighbours: Neighbours, prices: Prices, node: int, allowance: float) -> bool:
    nodes, luck = fleet.nodes, random.random()
    if luck < PLUG_SHARE and len(fleet.chargers) > 0:
        if luck < REFIT_SHARE:
            return refit_gap(fleet, prices, node)
        return take_plug(fleet, prices, node, allowance)

    other = partner_gap(fleet, neighbours, node)
    if other == NONE or nodes[other].head == nodes[node].head:
        return False
    forward, backward = can_follow(fleet, node, nodes[other].next), can_follow(fleet, other, nodes[node].next)
    if forward and backward and luck < TAIL_SHARE:
        head, other_head = nodes[node].head, nodes[other].head
        if fleet.blocks[head].depot == fleet.blocks[other_head].depot:
            return swap_tails(fleet, prices, node, other, allowance)
        return _swap_ends(fleet, prices, node, other, allowance)
    if not backward or (forward and random.random() < 0.5):
        node, other = other, node
    if not (forward or backward) or nodes[node].next >= fleet.trips:
        return False

    return _swap_from(fleet, prices, node, other, allowance)


@inline
def _swap_ends(fleet: Fleet, prices: Prices, node: int, other: int, allowance: float) -> bool:
    """A swap of tails between depots, in which the mornings or the evenings change depot."""
    nodes = fleet.nodes
    head, other_head = nodes[node].head, nodes[other].head
    if random.random() < 0.5:
        one, two = segment_between(fleet, node, head), segment_between(fleet, other, other_head)
    else:
        one = segment_between(fleet, head, nodes[node].next)
        two = segment_between(fleet, other_head, nodes[other].next)
    if one.first == NONE:
        one, two = two, one
    return one.first != NONE and swap_segments(fleet, prices, one, two, allowance)


@inline
def _swap_from(fleet: Fleet, prices: Prices, node: int, other: int, allowance: float) -> bool:
    """Some trips after `node` go behind `other`, in exchange for those that are in their way."""
    nodes = fleet.nodes
    last, other_after = nodes[node].next, nodes[other].next
    while True:
        while not can_follow(fleet, last, other_after):
            other_after = nodes[other_after].next
        one, two = segment_between(fleet, node, nodes[last].next), segment_between(fleet, other, other_after)
        if fits(fleet, two, one) and random.random() < 0.6:
            return swap_segments(fleet, prices, one, two, allowance)
        if two.first != NONE and not can_follow(fleet, node, two.first):
            return False
        last = nodes[last].next
        if last >= fleet.trips:
            return False

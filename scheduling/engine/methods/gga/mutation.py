"""Sequence exchange between two blocks (thesis 4.5.5), kept when it leaves the schedule about as fit."""

import math
import random

from scheduling.engine.methods.gga.fitness import Weights, block_cost
from scheduling.engine.solution.blocks import close_block, is_empty, link, move_to_nearest_depot, replay, vacate
from scheduling.engine.solution.gaps import can_follow
from scheduling.engine.solution.insertion import gap_for
from scheduling.engine.solution.plugs import release
from scheduling.engine.solution.recharge import recharge
from scheduling.engine.solution.snapshot import restore_block, save_block
from scheduling.engine.solution.state import Solution
from turnus.base.jit import Records, inline, step

PARTNER_TRIES = 20
TAIL_SHARE = 0.5


@step
def mutate(solution: Solution, weights: Weights, slack_km: float, undo: Records) -> None:
    """Offers a random sequence of one block to other blocks, until one has time for the exchange."""
    nodes = solution.nodes
    head = solution.active_blocks[int(random.random() * solution.size[0])]
    first = _random_trip(solution, head)
    last = nodes[head].previous
    if random.random() > TAIL_SHARE:
        last = first
        while nodes[last].next != head and random.random() < 0.65:
            last = nodes[last].next
    before, after = nodes[first].previous, nodes[last].next
    allowance = -slack_km * math.log(1.0 - random.random())
    for _ in range(PARTNER_TRIES):
        partner = solution.active_blocks[int(random.random() * solution.size[0])]
        if partner == head:
            continue
        # The partner gives up the trips that run parallel to the sequence.
        other_before = gap_for(solution, partner, first)
        while not can_follow(solution, other_before, first):
            other_before = nodes[other_before].previous
        other_after = nodes[other_before].next
        while not can_follow(solution, last, other_after):
            other_after = nodes[other_after].next
        if after == head and random.random() < 0.8:
            other_after = partner
        if _has_time(solution, before, after, other_before, other_after):
            _exchange(solution, before, after, other_before, other_after, weights, allowance, undo)
            return


@inline
def _random_trip(solution: Solution, head: int) -> int:
    node, count = solution.nodes[head].next, 0
    while node != head:
        node, count = solution.nodes[node].next, count + 1
    for _ in range(1 + int(random.random() * count)):
        node = solution.nodes[node].next
    return node


@inline
def _has_time(solution: Solution, before: int, after: int, other_before: int, other_after: int) -> bool:
    first, last = solution.nodes[other_before].next, solution.nodes[other_after].previous
    if first == other_after:
        return before == after or can_follow(solution, before, after)
    return can_follow(solution, before, first) and can_follow(solution, last, after)


@step
def _exchange(
    solution: Solution,
    before: int,
    after: int,
    other_before: int,
    other_after: int,
    weights: Weights,
    allowance: float,
    undo: Records,
) -> None:
    nodes = solution.nodes
    head, partner = nodes[before].head, nodes[other_before].head
    limit = block_cost(solution, head, weights) + block_cost(solution, partner, weights) + allowance
    partner_position = save_block(solution, head, undo, 0)
    save_block(solution, partner, undo, partner_position)

    first, last = nodes[before].next, nodes[after].previous
    other_first, other_last = nodes[other_before].next, nodes[other_after].previous
    for node in (before, last, other_before, other_last):
        release(solution, node)
    link(solution, other_before, first)
    link(solution, last, other_after)
    if other_first == other_after:
        link(solution, before, after)
    else:
        link(solution, before, other_first)
        link(solution, other_last, after)
    for changed in (head, partner):
        move_to_nearest_depot(solution, changed)
        replay(solution, changed)

    if is_empty(solution, head):
        if recharge(solution, partner):
            close_block(solution, head)
            return
    elif (
        block_cost(solution, head, weights) + block_cost(solution, partner, weights) <= limit
        and recharge(solution, partner)
        and recharge(solution, head)
        and block_cost(solution, head, weights) + block_cost(solution, partner, weights) <= limit
    ):
        return
    vacate(solution, head)
    vacate(solution, partner)
    restore_block(solution, head, undo, 0)
    restore_block(solution, partner, undo, partner_position)

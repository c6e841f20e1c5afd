"""Sequence exchange between two blocks (thesis 4.5.5), kept when it leaves the schedule about as fit."""

import math
import random

from scheduling.engine.fleet.blocks import close_block, is_empty, link, move_to_nearest_depot, replay, vacate
from scheduling.engine.fleet.gaps import can_follow
from scheduling.engine.fleet.insertion import gap_for
from scheduling.engine.fleet.plugs import release
from scheduling.engine.fleet.recharge import recharge
from scheduling.engine.fleet.snapshot import restore_block, save_block
from scheduling.engine.fleet.state import Fleet
from scheduling.engine.methods.gga.fitness import Weights, block_cost
from turnus.jit import Records, inline, step

PARTNER_TRIES = 20
TAIL_SHARE = 0.5


@step
def mutate(fleet: Fleet, weights: Weights, slack_km: float, undo: Records) -> None:
    """Offers a random sequence of one block to other blocks, until one has time for the exchange."""
    nodes = fleet.nodes
    head = fleet.roster[int(random.random() * fleet.size[0])]
    first = _random_trip(fleet, head)
    last = nodes[head].previous
    if random.random() > TAIL_SHARE:
        last = first
        while nodes[last].next != head and random.random() < 0.65:
            last = nodes[last].next
    before, after = nodes[first].previous, nodes[last].next
    allowance = -slack_km * math.log(1.0 - random.random())
    for _ in range(PARTNER_TRIES):
        partner = fleet.roster[int(random.random() * fleet.size[0])]
        if partner == head:
            continue
        # The partner gives up the trips that run parallel to the sequence.
        other_before = gap_for(fleet, partner, first)
        while not can_follow(fleet, other_before, first):
            other_before = nodes[other_before].previous
        other_after = nodes[other_before].next
        while not can_follow(fleet, last, other_after):
            other_after = nodes[other_after].next
        if after == head and random.random() < 0.8:
            other_after = partner
        if _has_time(fleet, before, after, other_before, other_after):
            _exchange(fleet, before, after, other_before, other_after, weights, allowance, undo)
            return


@inline
def _random_trip(fleet: Fleet, head: int) -> int:
    node, count = fleet.nodes[head].next, 0
    while node != head:
        node, count = fleet.nodes[node].next, count + 1
    for _ in range(1 + int(random.random() * count)):
        node = fleet.nodes[node].next
    return node


@inline
def _has_time(fleet: Fleet, before: int, after: int, other_before: int, other_after: int) -> bool:
    first, last = fleet.nodes[other_before].next, fleet.nodes[other_after].previous
    if first == other_after:
        return before == after or can_follow(fleet, before, after)
    return can_follow(fleet, before, first) and can_follow(fleet, last, after)


@step
def _exchange(
    fleet: Fleet,
    before: int,
    after: int,
    other_before: int,
    other_after: int,
    weights: Weights,
    allowance: float,
    undo: Records,
) -> None:
    nodes = fleet.nodes
    head, partner = nodes[before].head, nodes[other_before].head
    limit = block_cost(fleet, head, weights) + block_cost(fleet, partner, weights) + allowance
    partner_position = save_block(fleet, head, undo, 0)
    save_block(fleet, partner, undo, partner_position)

    first, last = nodes[before].next, nodes[after].previous
    other_first, other_last = nodes[other_before].next, nodes[other_after].previous
    for node in (before, last, other_before, other_last):
        release(fleet, node)
    link(fleet, other_before, first)
    link(fleet, last, other_after)
    if other_first == other_after:
        link(fleet, before, after)
    else:
        link(fleet, before, other_first)
        link(fleet, other_last, after)
    for changed in (head, partner):
        move_to_nearest_depot(fleet, changed)
        replay(fleet, changed)

    if is_empty(fleet, head):
        if recharge(fleet, partner):
            close_block(fleet, head)
            return
    elif (
        block_cost(fleet, head, weights) + block_cost(fleet, partner, weights) <= limit
        and recharge(fleet, partner)
        and recharge(fleet, head)
        and block_cost(fleet, head, weights) + block_cost(fleet, partner, weights) <= limit
    ):
        return
    vacate(fleet, head)
    vacate(fleet, partner)
    restore_block(fleet, head, undo, 0)
    restore_block(fleet, partner, undo, partner_position)

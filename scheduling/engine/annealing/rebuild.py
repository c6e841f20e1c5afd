"""Two blocks trade segments, or one keeps its trips, and depots and charging are planned afresh.

This costs many times more than the other moves. It finds changes that pay only when a charging stop
elsewhere in the day changes with them.
"""

from typing import NamedTuple

import numpy as np

from scheduling.engine.annealing.charging_plan import (
    Draft,
    least_cost,
    new_draft,
    new_labels,
    plan_charging,
    totals_of,
)
from scheduling.engine.annealing.prices import Prices, block_cost
from scheduling.engine.annealing.swap_segments import Segment
from scheduling.engine.fleet.blocks import link, replay, set_depot, vacate
from scheduling.engine.fleet.buses import as_block_of
from scheduling.engine.fleet.gaps import free_session
from scheduling.engine.fleet.plugs import book
from scheduling.engine.fleet.recharge import trim
from scheduling.engine.fleet.snapshot import new_snapshot, restore_block, save_block
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.jit import Records, inline, step


class Desk(NamedTuple):
    """Room for working out a rebuild."""

    one: Draft
    other: Draft
    labels: Records
    undo: Records


def new_desk(fleet: Fleet) -> Desk:
    return Desk(new_draft(fleet), new_draft(fleet), new_labels(fleet), new_snapshot(fleet))


@step
def rebuild_pair(fleet: Fleet, prices: Prices, one: Segment, other: Segment, allowance: float, desk: Desk) -> bool:
    head, other_head = heads = fleet.nodes[one.before].head, fleet.nodes[other.before].head
    budget = allowance + block_cost(fleet, prices, head) + block_cost(fleet, prices, other_head)
    fleet, other_fleet = as_block_of(fleet, head), as_block_of(fleet, other_head)
    totals = totals_of(fleet, prices, desk.one, _draft(fleet, other, one, desk.one))
    other_totals = totals_of(other_fleet, prices, desk.other, _draft(fleet, one, other, desk.other))
    _, least_other = least_cost(other_fleet, prices, desk.other, other_totals)
    depot, cost = plan_charging(fleet, prices, desk.one, totals, heads, budget - least_other, desk.labels)
    if depot == NONE:
        return False
    heads = other_head, head
    other_depot, _ = plan_charging(other_fleet, prices, desk.other, other_totals, heads, budget - cost, desk.labels)
    if other_depot == NONE:
        return False

    other_position = save_block(fleet, head, desk.undo, 0)
    save_block(fleet, other_head, desk.undo, other_position)
    vacate(fleet, head)
    vacate(fleet, other_head)
    cost = _build(fleet, prices, head, depot, desk.one, totals.gaps)
    # The two drafts may have counted on the same plug time.
    if cost + _build(fleet, prices, other_head, other_depot, desk.other, other_totals.gaps) <= budget:
        return True
    vacate(fleet, head)
    vacate(fleet, other_head)
    restore_block(fleet, head, desk.undo, 0)
    restore_block(fleet, other_head, desk.undo, other_position)
    return False


@step
def rebuild_block(fleet: Fleet, prices: Prices, head: int, desk: Desk) -> bool:
    fleet, budget = as_block_of(fleet, head), block_cost(fleet, prices, head) - 1e-3
    totals = totals_of(fleet, prices, desk.one, _copy_until(fleet, fleet.nodes[head].next, head, desk.one, 0))
    depot, _ = plan_charging(fleet, prices, desk.one, totals, (head, head), budget, desk.labels)
    if depot == NONE:
        return False
    save_block(fleet, head, desk.undo, 0)
    vacate(fleet, head)
    if _build(fleet, prices, head, depot, desk.one, totals.gaps) <= budget:
        return True
    vacate(fleet, head)
    restore_block(fleet, head, desk.undo, 0)
    return False


@step
def plan_afresh(fleet: Fleet, prices: Prices, head: int, desk: Desk) -> float:
    """Gives a block new charging, whatever it costs, and returns that cost."""
    fleet = as_block_of(fleet, head)
    totals = totals_of(fleet, prices, desk.one, _copy_until(fleet, fleet.nodes[head].next, head, desk.one, 0))
    depot, _ = plan_charging(fleet, prices, desk.one, totals, (head, head), np.inf, desk.labels)
    vacate(fleet, head)
    return _build(fleet, prices, head, depot, desk.one, totals.gaps)


@inline
def _draft(fleet: Fleet, guest: Segment, host: Segment, draft: Draft) -> int:
    """Lists the host's block with the guest in its place, and returns the number of trips."""
    nodes, head = fleet.nodes, fleet.nodes[host.before].head
    count = _copy_until(fleet, nodes[head].next, nodes[host.before].next, draft, 0)
    count = _copy_until(fleet, nodes[guest.before].next, guest.after, draft, count)
    return _copy_until(fleet, host.after, head, draft, count)


@inline
def _copy_until(fleet: Fleet, node: int, end: int, draft: Draft, count: int) -> int:
    while node != end:
        count += 1
        draft.nodes[count], node = node, fleet.nodes[node].next
    return count


@step
def _build(fleet: Fleet, prices: Prices, head: int, depot: int, draft: Draft, gaps: int) -> float:
    fleet = as_block_of(fleet, head)
    set_depot(fleet, head, depot)
    draft.nodes[0] = draft.nodes[gaps] = head
    for gap in range(gaps):
        first, second = draft.nodes[gap], draft.nodes[gap + 1]
        link(fleet, first, second)
        if draft.chargers[gap] != NONE:
            book(fleet, first, free_session(fleet, first, second, draft.chargers[gap], 0.0, fleet.usable_kwh))
    replay(fleet, head)
    trim(fleet, head)
    return block_cost(fleet, prices, head)

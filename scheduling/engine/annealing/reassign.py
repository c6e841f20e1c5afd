"""A block takes another type or another depot: a spare one, or in exchange with a second block."""

import random

from scheduling.engine.annealing.prices import Prices, block_cost, pick
from scheduling.engine.annealing.rebuild import Desk, plan_afresh
from scheduling.engine.fleet.blocks import set_depot, unplug, vacate
from scheduling.engine.fleet.buses import has_spare_bus, has_spare_space, set_bus
from scheduling.engine.fleet.snapshot import restore_block, save_block
from scheduling.engine.fleet.state import Fleet
from turnus.jit import inline, step


@step
def reassign(fleet: Fleet, prices: Prices, head: int, allowance: float, desk: Desk) -> bool:
    """No type and no depot ends up further past its limit than it was."""
    other = fleet.roster[pick(fleet.size[0])] if random.random() < 0.5 else head
    other_position = save_block(fleet, head, desk.undo, 0)
    budget = allowance + block_cost(fleet, prices, head)
    if other != head:
        save_block(fleet, other, desk.undo, other_position)
        budget += block_cost(fleet, prices, other)
    if fleet.has_capacities and (len(fleet.buses) == 1 or random.random() < 0.5):
        changed = _change_depot(fleet, head, other)
    else:
        changed = _change_bus(fleet, head, other)
    if not changed:
        return False

    unplug(fleet, other)
    cost = plan_afresh(fleet, prices, head, desk)
    if other != head and cost <= budget:
        cost += plan_afresh(fleet, prices, other, desk)
    if cost <= budget:
        return True
    vacate(fleet, head)
    vacate(fleet, other)
    restore_block(fleet, head, desk.undo, 0)
    if other != head:
        restore_block(fleet, other, desk.undo, other_position)
    return False


@inline
def _change_bus(fleet: Fleet, head: int, other: int) -> bool:
    own = fleet.blocks[head].bus
    bus = pick(len(fleet.buses)) if other == head else fleet.blocks[other].bus
    if bus == own or (other == head and not has_spare_bus(fleet, bus, head)):
        return False
    set_bus(fleet, other, own)
    set_bus(fleet, head, bus)
    return True


@inline
def _change_depot(fleet: Fleet, head: int, other: int) -> bool:
    own = fleet.blocks[head].depot
    depot = pick(len(fleet.depot_places)) if other == head else fleet.blocks[other].depot
    if depot == own or (other == head and not has_spare_space(fleet, depot, head)):
        return False
    set_depot(fleet, other, own)
    set_depot(fleet, head, depot)
    return True

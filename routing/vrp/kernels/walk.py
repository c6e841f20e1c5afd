"""The kernel that repairs a plan and improves it.

Plans go in and out as genes: for each route, `~vehicle` and then its stops.
"""

import numpy as np

from routing.vrp.kernels.model import Model
from routing.vrp.kernels.recreate import recreate
from routing.vrp.kernels.routes import keep, set_vehicle, settle, total_cost, undo
from routing.vrp.kernels.ruin import ruin
from routing.vrp.kernels.work import NONE, Work
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel, step


@kernel
def walk(
    model: Model, work: Work, genes: Ints, load: bool, steps: int, temperature: float, history: Floats, seed: int
) -> None:
    """Ruins and recreates the current plan `steps` times. With `load`, the plan in `genes` is repaired first.

    It then becomes the current plan. A worse plan is accepted as in annealing, or by late acceptance if there is a
    `history`.
    """
    np.random.seed(seed)
    state = work.state[0]
    if load:
        _load(model, work, genes)
        recreate(model, work, np.inf)
        keep(work)
        state.cost = total_cost(model, work)
        _record(work)
    for _ in range(steps):
        ceiling = state.cost - temperature * np.log(1 - np.random.random())
        turn = state.steps % max(1, len(history))
        if len(history):
            ceiling = max(ceiling, history[turn])
        ruin(model, work)
        recreate(model, work, ceiling)
        cost = total_cost(model, work)
        if cost <= ceiling:
            keep(work)
            state.cost = cost
            if cost < state.best_cost - 1e-9:
                _record(work)
        else:
            undo(model, work)
        if len(history):
            history[turn] = min(history[turn], state.cost)
        state.steps += 1


@step
def _load(model: Model, work: Work, genes: Ints) -> None:
    """Makes `genes` the current plan. Repeats of a stop are skipped, and missing or invalid stops are pooled."""
    state = work.state[0]
    state.slots = state.pooled = state.touched = state.steps = 0
    for slot in range(len(work.routes)):
        route = work.routes[slot]
        route.size, route.load, route.km, route.saved_size = 0, 0.0, 0.0, NONE
        route.vehicle = NONE
    for vehicle in range(len(work.in_use)):
        work.in_use[vehicle] = 0
    for stop in work.stops:
        work.slot_of[stop] = NONE
    for gene in genes:
        if gene < 0:
            if state.slots == len(work.routes) - 1:
                break
            if work.in_use[~gene] < model.available[~gene]:
                set_vehicle(work, state.slots, ~gene)
            state.slots += 1
        elif work.slot_of[gene] == NONE:
            slot = work.slot_of[gene] = state.slots - 1
            work.routes[slot].size += 1
            work.paths[slot, work.routes[slot].size] = gene
    for stop in work.stops:
        if work.slot_of[stop] == NONE:
            work.pool[state.pooled] = stop
            state.pooled += 1
    for slot in range(state.slots):
        settle(model, work, slot)


@step
def _record(work: Work) -> None:
    state, length = work.state[0], 0
    for slot in range(state.slots):
        route = work.routes[slot]
        if route.size > 0:
            work.best[length] = ~route.vehicle
            for position in range(1, route.size + 1):
                work.best[length + position] = work.paths[slot, position]
            length += route.size + 1
    state.best_cost, state.best_length = state.cost, length

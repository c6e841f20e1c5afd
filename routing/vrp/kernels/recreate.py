"""The recreate step: inserts each stop of the pool where it adds the least distance."""

import numpy as np

from roads.arrival import arrival_time
from routing.vrp.kernels.model import Model
from routing.vrp.kernels.routes import is_free, settle, touch
from routing.vrp.kernels.timing import NEVER, departure_time
from routing.vrp.kernels.work import NONE, Work
from turnus.base.jit import inline, step

BLINK_CHANCE = 0.01  # of overlooking a position
NEW_ROUTE_CHANCE = 0.05  # a route's first stop rarely pays for it, so some are opened regardless


@step
def recreate(model: Model, work: Work, ceiling: float) -> None:
    """Inserts the pool's stops, but ends early once the plan costs more than `ceiling`. The pool is not emptied."""
    state = work.state[0]
    _sort_pool(model, work)
    count, cost = state.pooled, model.penalty * (len(work.stops) - state.pooled)
    for slot in range(state.slots):
        cost += work.routes[slot].km - model.penalty * work.routes[slot].size
    for index in range(count):
        alone = index == 0 and np.random.random() < NEW_ROUTE_CHANCE
        cost += _insert(model, work, work.pool[index], alone)
        state.pooled = count  # a stop shed for a rounding error stays out
        if cost > ceiling:
            return


@inline
def _sort_pool(model: Model, work: Work) -> None:
    """Sorts the pool by a random choice of key: chance, demand, distance from the depot or time window."""
    rule = np.random.random()
    for index in range(work.state[0].pooled):
        stop = work.pool[index]
        if rule < 0.4:
            key = np.random.random()
        elif rule < 0.55:
            key = -model.demand[stop]
        elif rule < 0.75:
            key = -model.travel.km[0, stop]
        elif rule < 0.8:
            key = model.travel.km[0, stop]
        elif rule < 0.9:
            key = model.closes[stop] - model.opens[stop]
        else:
            key = model.closes[stop]
        place = index
        while place > 0 and work.keys[place - 1] > key:
            work.keys[place], work.pool[place] = work.keys[place - 1], work.pool[place - 1]
            place -= 1
        work.keys[place], work.pool[place] = key, stop


@step
def _insert(model: Model, work: Work, stop: int, alone: bool) -> float:
    """Inserts the stop at its cheapest valid position, and returns the km added, or the penalty if there is none.

    With `alone`, the stop gets a new route if a vehicle is free.
    """
    km, out_of, into = model.travel.km, model.travel.km[stop], model.km_into[stop]
    empty = 0
    while work.routes[empty].size > 0:
        empty += 1
    least, best_slot, best_position = model.penalty, NONE, 0
    if into[0] + out_of[0] <= _spare_km(model, work, empty, stop):
        least, best_slot = into[0] + out_of[0], empty
    for slot in range(0 if alone and best_slot != NONE else work.state[0].slots):
        size = work.routes[slot].size
        spare_km = _spare_km(model, work, slot, stop)
        if size == 0 or spare_km < 0:
            continue
        for position in range(size + 1):
            if work.leaves[slot, position] > model.closes[stop]:
                break
            before, after = work.paths[slot, position], work.paths[slot, position + 1]
            added = into[before] + out_of[after] - km[before, after]
            if added >= least or added > spare_km or not _is_on_time(model, work, slot, position, stop):
                continue
            if np.random.random() < BLINK_CHANCE and best_slot != NONE:
                continue
            if model.longest == np.inf or _is_short_enough(model, work, slot, position, stop):
                least, best_slot, best_position = added, slot, position
    if best_slot != NONE:
        touch(work, best_slot)
        route, path = work.routes[best_slot], work.paths[best_slot]
        for position in range(route.size, best_position, -1):
            path[position + 1] = path[position]
        path[best_position + 1] = stop
        route.size += 1
        settle(model, work, best_slot)
    return least


@inline
def _spare_km(model: Model, work: Work, slot: int, stop: int) -> float:
    """Returns the range left on the route with the best free vehicle that can also carry the stop's demand.

    It is negative if there is no such vehicle.
    """
    route, range_km = work.routes[slot], -1.0
    for vehicle in range(len(model.available)):
        if route.load + model.demand[stop] <= model.capacity[vehicle] and is_free(model, work, slot, vehicle):
            range_km = max(range_km, model.range_km[vehicle])
    return range_km - route.km


@inline
def _is_on_time(model: Model, work: Work, slot: int, position: int, stop: int) -> bool:
    """Returns whether every time window holds with the stop inserted after `position`."""
    before, after = work.paths[slot, position], work.paths[slot, position + 1]
    if len(model.travel.period_starts) > 1:  # most positions fail even on clear roads, which is quicker to tell
        soonest = max(work.leaves[slot, position] + model.fastest[before, stop], model.opens[stop])
        if soonest + model.service[stop] + model.fastest[stop, after] > work.latest[slot, position + 1]:
            return False
    start = max(arrival_time(model.travel, before, stop, work.leaves[slot, position]), model.opens[stop])
    if start > model.closes[stop]:
        return False
    return arrival_time(model.travel, stop, after, start + model.service[stop]) <= work.latest[slot, position + 1]


@inline
def _is_short_enough(model: Model, work: Work, slot: int, position: int, stop: int) -> bool:
    """Returns whether the route keeps to the longest duration with the stop inserted after `position`."""
    route, path, fastest = work.routes[slot], work.paths[slot], model.fastest
    before, after = path[position], path[position + 1]
    busy = route.busy + fastest[before, stop] + model.service[stop] + fastest[stop, after] - fastest[before, after]
    back = max(work.leaves[slot, route.size + 1], model.opens[stop])
    if max(busy, back - min(work.latest[slot, 0], model.closes[stop])) > model.longest:
        return False
    for index in range(route.size + 2):
        work.trial[index + (index > position)] = path[index]
    work.trial[position + 1] = stop
    return departure_time(model, work.trial, route.size + 1) != NEVER

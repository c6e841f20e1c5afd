"""Edits one route, keeps its load, distance and times up to date, and undoes a rejected step."""

import numpy as np

from roads.arrival import arrival_time
from routing.vrp.kernels.model import Model
from routing.vrp.kernels.timing import NEVER, departure_time, latest_departure
from routing.vrp.kernels.work import NONE, Work
from turnus.base.jit import inline, step


@step
def measure(model: Model, work: Work, slot: int) -> int:
    """Updates the route's load, distance and times. Returns the position of its first late stop, or 0."""
    route, path, travel = work.routes[slot], work.paths[slot], model.travel
    size, late, load, km, busy = route.size, 0, 0.0, 0.0, 0.0
    path[size + 1] = 0
    moment = work.leaves[slot, 0] = model.opens[0]
    for position in range(1, size + 2):
        before, place = path[position - 1], path[position]
        moment = max(arrival_time(travel, before, place, moment), model.opens[place])
        if moment > model.closes[place] and late == 0:
            late = min(position, size)
        moment += model.service[place]
        work.leaves[slot, position] = moment
        work.slot_of[place], work.position_of[place] = slot, position
        load += model.demand[place]
        km += travel.km[before, place]
        busy += model.fastest[before, place] + model.service[place]
    moment = work.latest[slot, size + 1] = model.closes[0]
    for position in range(size, -1, -1):
        place = path[position]
        moment = latest_departure(travel, place, path[position + 1], moment) - model.service[place]
        moment = work.latest[slot, position] = min(moment, model.closes[place])
    route.load, route.km, route.busy = load, km, busy
    return late


@inline
def set_vehicle(work: Work, slot: int, vehicle: int) -> None:
    route = work.routes[slot]
    if route.vehicle != NONE:
        work.in_use[route.vehicle] -= 1
    if vehicle != NONE:
        work.in_use[vehicle] += 1
    route.vehicle = vehicle


@inline
def is_free(model: Model, work: Work, slot: int, vehicle: int) -> bool:
    """Returns whether the route can take this vehicle type without exceeding the type's count."""
    return work.routes[slot].vehicle == vehicle or work.in_use[vehicle] < model.available[vehicle]


@step
def settle(model: Model, work: Work, slot: int) -> None:
    """Moves stops to the pool until the route is valid, and gives it the smallest free vehicle that suffices."""
    route = work.routes[slot]
    while True:
        late = measure(model, work, slot)
        if route.size == 0:
            set_vehicle(work, slot, NONE)
            return
        if late == 0 and (model.longest == np.inf or departure_time(model, work.paths[slot], route.size) != NEVER):
            for vehicle in range(len(model.available)):
                suffices = route.load <= model.capacity[vehicle] and route.km <= model.range_km[vehicle]
                if suffices and is_free(model, work, slot, vehicle):
                    set_vehicle(work, slot, vehicle)
                    return
        cut(work, slot, late if late else route.size, 1)


@step
def cut(work: Work, slot: int, first: int, length: int) -> None:
    """Moves consecutive stops to the pool. `settle` must follow."""
    route, path, state = work.routes[slot], work.paths[slot], work.state[0]
    for position in range(first, first + length):
        work.slot_of[path[position]] = NONE
        work.pool[state.pooled] = path[position]
        state.pooled += 1
    route.size -= length
    for position in range(first, route.size + 1):
        path[position] = path[position + length]


@step
def touch(work: Work, slot: int) -> None:
    """Saves a route before a step first changes it, so that `undo` can restore it."""
    route, state = work.routes[slot], work.state[0]
    if route.saved_size == NONE:
        route.saved_size, route.saved_vehicle = route.size, route.vehicle
        for position in range(1, route.size + 1):
            work.saved[slot, position] = work.paths[slot, position]
        work.touched[state.touched] = slot
        state.touched += 1
        state.slots = max(state.slots, slot + 1)


@step
def keep(work: Work) -> None:
    state = work.state[0]
    for index in range(state.touched):
        work.routes[work.touched[index]].saved_size = NONE
    state.touched = state.pooled = 0


@step
def undo(model: Model, work: Work) -> None:
    state = work.state[0]
    for index in range(state.pooled):
        work.slot_of[work.pool[index]] = NONE
    for index in range(state.touched):
        slot = work.touched[index]
        route = work.routes[slot]
        route.size = route.saved_size
        for position in range(1, route.size + 1):
            work.paths[slot, position] = work.saved[slot, position]
        set_vehicle(work, slot, route.saved_vehicle)
        measure(model, work, slot)
    keep(work)


@step
def total_cost(model: Model, work: Work) -> float:
    """Returns the plan's km, plus the penalty for each unserved stop."""
    km, unserved = 0.0, len(work.stops)
    for slot in range(work.state[0].slots):
        km += work.routes[slot].km
        unserved -= work.routes[slot].size
    return km + model.penalty * unserved

"""Splits a giant tour of all stops into routes, as a shortest path."""

import numpy as np

from roads.arrival import arrival_time
from routing.vrp.kernels.model import Model
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel


@kernel
def split(model: Model, order: Ints, least: Floats, firsts: Ints, vehicles: Ints) -> None:
    """Fills `least`, `firsts` and `vehicles` with the best split of each prefix of `order`.

    The best split of `order[:end]` ends with the route `order[firsts[end]:end]`, driven by `vehicles[end]`. Vehicle
    counts are ignored, as are the drives from and to the depot in a route's duration, so repair must follow.
    """
    travel = model.travel
    for end in range(len(least)):
        least[end] = np.inf if end else 0.0
    for first in range(len(order)):
        before, moment, began, load, km = 0, model.opens[0], 0.0, 0.0, 0.0
        for last in range(first, len(order)):
            stop = order[last]
            moment = max(arrival_time(travel, before, stop, moment), model.opens[stop])
            load += model.demand[stop]
            km += travel.km[before, stop]
            vehicle = _smallest_vehicle(model, load, km + travel.km[stop, 0])
            if last == first:
                began = moment
            elif vehicle < 0 or moment > min(model.closes[stop], model.closes[0], began + model.longest):
                break
            cost = least[first] + km + travel.km[stop, 0]
            if cost < least[last + 1]:
                least[last + 1], firsts[last + 1], vehicles[last + 1] = cost, first, vehicle
            before, moment = stop, moment + model.service[stop]


@inline
def _smallest_vehicle(model: Model, load: float, km: float) -> int:
    for vehicle in range(len(model.available)):
        if load <= model.capacity[vehicle] and km <= model.range_km[vehicle]:
            return vehicle
    return -1

"""A problem as arrays. Place 0 is the depot."""

from typing import NamedTuple

import numpy as np

from roads.travel import DAY_SECONDS, Travel
from routing.vrp.problem import ServiceProblem, Vehicle
from turnus.base.arrays import Floats, Ints

ROUNDING = 1e-7  # added to every limit, so that a sum which meets one exactly passes
HORIZON_SECONDS = 7 * DAY_SECONDS  # stands in for a depot that never closes


class Model(NamedTuple):
    travel: Travel
    km_into: Floats  # `travel.km` transposed: insertion reads a stop's column
    fastest: Floats  # seconds in the best period
    demand: Floats
    service: Floats
    opens: Floats
    closes: Floats
    capacity: Floats  # by vehicle type, in the order of `smallest_first`
    range_km: Floats
    available: Ints
    longest: float  # route duration
    penalty: float  # for an unserved stop: more than any plan's distance


def smallest_first(problem: ServiceProblem) -> list[Vehicle]:
    """Returns the vehicle types by capacity and then by range, which is how kernels number them."""
    return sorted(problem.vehicles, key=lambda vehicle: (_limit(vehicle.capacity), _limit(vehicle.range_km)))


def build_model(problem: ServiceProblem) -> Model:
    places, vehicles, count = problem.places, smallest_first(problem), len(problem.stops)
    travel = Travel(*(np.array(part, dtype=np.float64, order="C") for part in problem.travel))
    np.fill_diagonal(travel.km, 0)
    horizon = (problem.depot.opens or 0) + HORIZON_SECONDS
    return Model(
        travel,
        travel.km.T.copy(),
        travel.seconds.min(axis=0),
        demand=np.array([0.0, *(stop.demand for stop in problem.stops)]),
        service=np.array([0.0, *(stop.service_seconds for stop in problem.stops)]),
        opens=np.array([place.opens or 0 for place in places], dtype=np.float64),
        closes=np.array([_limit(horizon if place.closes is None else place.closes) for place in places]),
        capacity=np.array([_limit(vehicle.capacity) for vehicle in vehicles]),
        range_km=np.array([_limit(vehicle.range_km) for vehicle in vehicles]),
        available=np.array([count if vehicle.count is None else min(vehicle.count, count) for vehicle in vehicles]),
        longest=_limit(problem.max_route_seconds),
        penalty=float(2 * count * travel.km.max() + 1),
    )


def _limit(value: float | None) -> float:
    return np.inf if value is None else float(value) + ROUNDING

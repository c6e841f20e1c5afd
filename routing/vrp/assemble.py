"""From stops, a depot and vehicle types to a problem."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roads.travel import Travel, estimated_travel
from routing.vrp.problem import ServiceProblem, Stop, Vehicle
from turnus.base.errors import InputError

USUAL_START_SECONDS = 7 * 3600.0


def service_problem(
    stops: Sequence[Stop],
    depot: Stop,
    vehicles: Sequence[Vehicle],
    travel: Travel | None = None,
    *,
    max_route_seconds: float | None = None,
    name: str = "service runs",
) -> ServiceProblem:
    """`travel` is indexed like `[depot, *stops]`. Without it, travel is estimated from the coordinates."""
    places = [depot, *stops]
    if not stops:
        raise InputError("there is no stop to serve")
    if repeated := [key for key, count in Counter(stop.id for stop in stops).items() if count > 1]:
        raise InputError(f"two stops have the id {repeated[0]!r}")
    if depot.opens is not None and depot.closes is not None and depot.closes <= depot.opens:
        raise InputError("the depot must close after it opens")
    _check_vehicles(vehicles)
    _check_positive(max_route_seconds, "the longest route duration")
    if travel is None:
        travel = estimated_travel(np.array([place.lat for place in places]), np.array([place.lon for place in places]))
    if depot.opens is None:
        depot = replace(depot, opens=_opening(places, travel))
    return ServiceProblem(name, depot, tuple(stops), tuple(vehicles), travel, max_route_seconds)


def _opening(places: Sequence[Stop], travel: Travel) -> float:
    """The usual start, or as much earlier as the windows ask for. A deadline alone may ask for any hour."""
    if any(place.opens is None and place.closes is not None for place in places):
        return 0.0
    drives = travel.seconds[:, 0].max(axis=0)
    needed = [place.opens - drive for place, drive in zip(places, drives, strict=True) if place.opens is not None]
    return float(max(0, min([USUAL_START_SECONDS, *needed]) // 60 * 60))


def _check_vehicles(vehicles: Sequence[Vehicle]) -> None:
    if not vehicles:
        raise InputError("there is no vehicle type")
    if len({vehicle.name for vehicle in vehicles}) < len(vehicles):
        raise InputError("two vehicle types have the same name")
    for vehicle in vehicles:
        for label, value in (("capacity", vehicle.capacity), ("range", vehicle.range_km), ("count", vehicle.count)):
            _check_positive(value, f"the {label} of {vehicle.name}")


def _check_positive(value: float | None, label: str) -> None:
    if value is not None and not (math.isfinite(value) and value > 0):
        raise InputError(f"{label} must be a number above 0, not {value:g}")

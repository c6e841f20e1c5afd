"""Checks a result against its problem. It shares no code with the methods, not even for travel times."""

from collections import Counter
from collections.abc import Iterator
from itertools import count, pairwise

from roads.travel import DAY_SECONDS, Travel
from routing.vrp.problem import ServiceProblem
from routing.vrp.result import Route, ServiceResult

_TOLERANCE = 1e-3


def violations(problem: ServiceProblem, result: ServiceResult) -> list[str]:
    """Every rule that the result breaks."""
    named = Counter([stop for route in result.routes for stop in route.stops] + [out.stop for out in result.unserved])
    if strangers := named.keys() - set(problem.stops):
        return [f"{stop.name} is not a stop of the problem" for stop in strangers]
    found = [f"{stop.name} appears {named[stop]} times" for stop in problem.stops if named[stop] != 1]
    for vehicle, used in Counter(route.vehicle for route in result.routes).items():
        if vehicle not in problem.vehicles:
            found.append(f"{vehicle.name} is not a vehicle type of the problem")
        elif _exceeds(used, vehicle.count):
            found.append(f"{used} routes use {vehicle.name}, of which there are {vehicle.count}")
    index_of = {stop: index for index, stop in enumerate(problem.stops, 1)}
    for number, route in enumerate(result.routes, 1):
        path = [0, *(index_of[stop] for stop in route.stops), 0]
        found += (f"route {number} {fault}" for fault in _faults(problem, route, path))
    return found


def _faults(problem: ServiceProblem, route: Route, path: list[int]) -> Iterator[str]:
    if not route.visits[0].stop == route.visits[-1].stop == problem.depot:
        yield "does not start and end at the depot"
    if _exceeds(problem.depot.opens or 0, route.departure):
        yield "leaves before the depot opens"
    km = 0.0
    for (origin, destination), (last, visit) in zip(pairwise(path), pairwise(route.visits), strict=True):
        stop = visit.stop
        km += problem.travel.km[origin, destination]
        if abs(km - visit.km) > _TOLERANCE:
            yield f"misstates the distance to {stop.name}"
        if _share_driven(problem.travel, origin, destination, last.departure, visit.arrival + _TOLERANCE) < 1:
            yield f"reaches {stop.name} sooner than it can"
        if _exceeds(max(visit.arrival, stop.opens or 0), visit.start):
            yield f"serves {stop.name} too early"
        if _exceeds(visit.start, stop.closes):
            yield f"reaches {stop.name} too late"
        if destination and _exceeds(visit.start + stop.service_seconds, visit.departure):
            yield f"leaves {stop.name} before it is served"
    if _exceeds(sum(problem.stops[index - 1].demand for index in path[1:-1]), route.vehicle.capacity):
        yield "is over capacity"
    if _exceeds(km, route.vehicle.range_km):
        yield "is out of range"
    if _exceeds(route.arrival - route.departure, problem.max_route_seconds):
        yield "lasts too long"


def _share_driven(travel: Travel, origin: int, destination: int, start: float, end: float) -> float:
    """How much of a run fits between two moments, adding up the periods between them."""
    share, bounds = 0.0, [*travel.period_starts, DAY_SECONDS]
    for midnight in count(start // DAY_SECONDS * DAY_SECONDS, DAY_SECONDS):
        if midnight >= end:
            break
        for (begins, ends), seconds in zip(pairwise(bounds), travel.seconds[:, origin, destination], strict=True):
            if (overlap := min(end, midnight + ends) - max(start, midnight + begins)) > 0:
                share += overlap / seconds if seconds else 1
    return share


def _exceeds(value: float, limit: float | None) -> bool:
    return limit is not None and value > limit + _TOLERANCE

"""Why a stop is not served."""

import numpy as np

from roads.arrival import arrival_time
from routing.vrp.kernels.model import Model
from routing.vrp.kernels.timing import NEVER, departure_time
from routing.vrp.problem import ServiceProblem
from turnus.base.clock import format_clock

NO_VEHICLE_LEFT = "it fits none of the routes found, and no vehicle that could serve it is left"


def unservable_stops(problem: ServiceProblem, model: Model) -> dict[int, str]:
    """Returns the stops that not even a route of their own can serve, each with its reason."""
    reasons = {stop: _obstacle(problem, model, stop) for stop in range(1, len(problem.places))}
    return {stop: reason for stop, reason in reasons.items() if reason}


def _obstacle(problem: ServiceProblem, model: Model, stop: int) -> str | None:
    def clock(seconds: float) -> str:
        whole = round(seconds)
        return format_clock(whole, with_seconds=whole % 60 > 0) if problem.has_units else f"{seconds:g}"

    carriers = model.capacity >= model.demand[stop]
    if not carriers.any():
        return f"its demand of {model.demand[stop]:g} is above the largest capacity, {model.capacity.max():g}"
    km, range_km = model.travel.km[0, stop] + model.travel.km[stop, 0], model.range_km[carriers].max()
    if km > range_km:
        return f"it is {km:.1f} km there and back, and no vehicle that can carry its demand goes over {range_km:.1f} km"
    start = max(arrival_time(model.travel, 0, stop, model.opens[0]), model.opens[stop])
    if start > model.closes[stop]:
        return f"it closes at {clock(model.closes[stop])}, and the earliest arrival is {clock(start)}"
    back = arrival_time(model.travel, stop, 0, start + model.service[stop])
    if back > model.closes[0]:
        return f"a vehicle would be back at {clock(back)}, after the depot closes at {clock(model.closes[0])}"
    if departure_time(model, np.array([0, stop, 0]), 1) == NEVER:
        return "driving there, serving it and driving back takes longer than a route may last"
    return None

"""From a plan to routes with times."""

from itertools import pairwise

import numpy as np

from roads.arrival import arrival_time
from routing.vrp.kernels.model import Model, smallest_first
from routing.vrp.kernels.timing import departure_time
from routing.vrp.plan import Plan
from routing.vrp.problem import ServiceProblem
from routing.vrp.result import Route, Visit


def timed_routes(problem: ServiceProblem, model: Model, plan: Plan) -> tuple[Route, ...]:
    """Returns the plan's routes with their times, in order of departure."""
    vehicles = smallest_first(problem)
    routes = [Route(vehicles[route.vehicle], _visits(problem, model, route.stops)) for route in plan.routes]
    return tuple(sorted(routes, key=lambda route: (route.departure, route.arrival)))


def _visits(problem: ServiceProblem, model: Model, stops: tuple[int, ...]) -> tuple[Visit, ...]:
    path, places = (0, *stops, 0), problem.places
    departure, km = departure_time(model, np.array(path), len(stops)), 0.0
    visits = [Visit(problem.depot, *_tidy(departure, departure, departure, km))]
    for before, place in pairwise(path):
        arrival = arrival_time(model.travel, before, place, departure)
        start = max(arrival, model.opens[place])
        departure, km = start + model.service[place], km + model.travel.km[before, place]
        visits.append(Visit(places[place], *_tidy(arrival, start, departure, km)))
    return tuple(visits)


def _tidy(*figures: float) -> list[float]:
    """Rounds the figures, so that 08:00 less a rounding error is not shown as 07:59."""
    return [round(float(figure), 5) for figure in figures]

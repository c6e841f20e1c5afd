"""PyVRP takes all our rules but travel that depends on the time of day. It counts in whole numbers."""

import warnings
from typing import Any

import numpy as np
import pyvrp
from numpy.typing import ArrayLike
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.IteratedLocalSearch import IteratedLocalSearchCallbacks

from routing.vrp.plan import PlannedRoute
from routing.vrp.search import Search

_UNLIMITED = 2**40


def improve_with_pyvrp(search: Search, until: float) -> None:
    """Improves the best plan with PyVRP until `until` seconds. Only plans that serve every stop are taken over."""

    class Offer(IteratedLocalSearchCallbacks):
        def on_best(self, best: pyvrp.Solution) -> None:
            if best.is_feasible():
                search.repaired(_planned(search, route) for route in best.routes())

    def is_over(best_cost: float) -> bool:
        return search.control.seconds >= until or not search.goes_on()

    data, client_of = _problem_data(search), {stop: client for client, stop in enumerate(search.stops)}
    routes = [pyvrp.Route(data, [client_of[stop] for stop in stops], vehicle) for vehicle, stops in search.best.routes]
    start = pyvrp.Solution(data, routes) if search.serves_all(search.best) else None
    params = pyvrp.SolveParams(ils=pyvrp.IteratedLocalSearchParams(callbacks=Offer()))
    with warnings.catch_warnings(action="ignore", category=PenaltyBoundWarning):  # it says that the fleet is tight
        pyvrp.solve(data, is_over, search.seed % 2**32, collect_stats=False, params=params, initial_solution=start)


def _planned(search: Search, route: pyvrp.Route) -> PlannedRoute:
    return PlannedRoute(route.vehicle_type(), tuple(search.stops[visit.idx] for visit in route if visit.is_client()))


def _problem_data(search: Search) -> pyvrp.ProblemData:
    """Returns the problem in integers. Needs are rounded up and limits down, so PyVRP's plans stay valid."""
    model = search.model
    per_km, per_second = (1000, 1) if search.problem.has_units else (10, 10)
    per_load = 1 if (model.demand % 1 == 0).all() else 1000
    demand, service = _up(model.demand * per_load), _up(model.service * per_second)
    closes = _down(model.closes * per_second)
    opens = np.minimum(_up(model.opens * per_second), closes)
    distances, durations = _up(model.travel.km * per_km), _up(model.travel.seconds[0] * per_second)
    np.fill_diagonal(durations, 0)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in demand],
        clients=[
            pyvrp.Client(
                stop, [demand[stop]], service_duration=service[stop], tw_early=opens[stop], tw_late=closes[stop]
            )
            for stop in search.stops
        ],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(
                available,
                [_down(capacity * per_load)],
                tw_early=opens[0],
                tw_late=closes[0],
                shift_duration=_down(model.longest * per_second),
                max_distance=_down(range_km * per_km),
            )
            for available, capacity, range_km in zip(model.available, model.capacity, model.range_km, strict=True)
        ],
        distance_matrices=[distances],
        duration_matrices=[durations],
    )


def _up(values: ArrayLike) -> Any:
    return np.ceil(np.minimum(values, _UNLIMITED) - 1e-6).astype(np.int64)


def _down(values: ArrayLike) -> Any:
    return np.floor(np.minimum(values, _UNLIMITED)).astype(np.int64)

"""PyVRP: each trip is a client with a fixed start, and the range is a longest route."""

import time
from typing import Any

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan, PlannedBlock

# Its penalties adapt best when distances are of the same order as times in seconds.
UNITS_A_KM = 10
BUS_KM = 100  # the fixed cost of a route


def solve_with_pyvrp(problem: Problem, seconds: float) -> tuple[Plan | None, float]:
    """The plan with fewest buses, and the time at which that fleet was first reached."""
    import pyvrp
    from pyvrp.IteratedLocalSearch import IteratedLocalSearchCallbacks
    from pyvrp.stop import MaxRuntime

    began, found = time.monotonic(), []

    class Record(IteratedLocalSearchCallbacks):
        def on_best(self, best: pyvrp.Solution) -> None:
            if best.is_feasible():
                found.append((best.num_routes(), time.monotonic() - began, best))

    trips, depot = problem.trips, problem.depots[0].place
    pairs = np.ix_([depot, *trips.destination], [depot, *trips.origin])
    distances: Any = np.ceil((problem.deadhead_km[pairs] + np.append(0, trips.km)) * UNITS_A_KM).astype(np.int64)
    durations: Any = problem.deadhead_seconds[pairs].copy()
    np.fill_diagonal(distances, 0)
    np.fill_diagonal(durations, 0)
    starts = (trips.departure + durations.max()).tolist()  # its clock cannot run before 0
    lengths = (problem.ready - trips.departure).tolist()
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in distances],
        clients=[
            pyvrp.Client(trip + 1, service_duration=lengths[trip], tw_early=start, tw_late=start)
            for trip, start in enumerate(starts)
        ],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(
                len(trips) // 6, fixed_cost=BUS_KM * UNITS_A_KM, max_distance=int(problem.bus.range_km * UNITS_A_KM)
            )
        ],
        distance_matrices=[distances],
        duration_matrices=[durations],
    )
    params = pyvrp.SolveParams(ils=pyvrp.IteratedLocalSearchParams(callbacks=Record()))
    pyvrp.solve(data, MaxRuntime(seconds), collect_stats=False, params=params)
    if not found:
        return None, seconds
    _, reached, best = min(found, key=lambda entry: entry[:2])
    return [PlannedBlock(0, tuple(stop.idx for stop in route if stop.is_client())) for route in best.routes()], reached

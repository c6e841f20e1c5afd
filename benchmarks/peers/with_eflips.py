"""eflips-schedule-rust: a path cover of the graph of trips, cut until every path fits a battery."""

import json
import time

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan, PlannedBlock

# Longer waits make its graph denser and its run many times longer; shorter ones cost buses.
LONGEST_WAIT_SECONDS = 40 * 60


def solve_with_eflips(problem: Problem, seconds: float) -> tuple[Plan, float]:
    """It has no time limit of its own, so `seconds` is left to the caller."""
    import eflips_schedule_rust

    began, trips, depot = time.monotonic(), problem.trips, problem.depots[0].place
    pairs, range_km = np.ix_(trips.destination, trips.origin), problem.bus.range_km
    waits = trips.departure - trips.arrival[:, None]
    follows = trips.departure >= problem.ready[:, None] + problem.deadhead_seconds[pairs]
    # It knows no depot, so each trip carries a pull-out and a pull-in, and each link gives one of each back.
    pull_out, pull_in = problem.deadhead_km[depot, trips.origin], problem.deadhead_km[trips.destination, depot]
    empty_km = problem.deadhead_km[pairs]
    link_km = empty_km - pull_in[:, None] - pull_out
    nodes = [
        {"id": trip, "weight": [km / range_km, None]}
        for trip, km in enumerate((trips.km + pull_out + pull_in).tolist())
    ]
    edges = [
        {
            "source": one,
            "target": other,
            "weight": int(1000 * empty_km[one, other]),
            "delta_soc": link_km[one, other] / range_km,
        }
        for one, other in np.argwhere(follows & (waits <= LONGEST_WAIT_SECONDS)).tolist()
    ]
    successors = dict(eflips_schedule_rust.solve(json.dumps([{"nodes": nodes, "edges": edges}]), 1.0, None))
    plan = []
    for first in set(range(len(trips))) - set(successors.values()):
        block = [first]
        while block[-1] in successors:
            block.append(successors[block[-1]])
        plan.append(PlannedBlock(0, tuple(block)))
    return plan, time.monotonic() - began

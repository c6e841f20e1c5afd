"""Seeded problems in which every rule binds."""

import numpy as np

from roads.travel import Travel, steady_travel
from routing.vrp.problem import ServiceProblem, Stop, Vehicle

HOUR = 3600.0
DEPOT = Stop("0", "Depot", opens=6 * HOUR, closes=18 * HOUR)
MIXED_FLEET = (Vehicle("bus", 14, 45, 1), Vehicle("van", 8, 70, 2))


def random_problem(seed, count, vehicles=MIXED_FLEET, *, rush_hour=True, longest=3 * HOUR):
    """The distances are one-way and break the triangle inequality, as those of quickest paths may."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 14, count + 1) + 1j * random.uniform(0, 14, count + 1)
    km = np.abs(np.subtract.outer(points, points)) * random.uniform(1, 1.4, (count + 1, count + 1))
    seconds = km * 120
    periods = np.array([0, 7, 9]) * HOUR
    travel = Travel(km, np.array([seconds, 2 * seconds, 1.2 * seconds]), periods)
    stops = []
    for number in range(1, count + 1):
        opens = float(random.integers(7, 11)) * HOUR
        window = (opens, opens + 1.5 * HOUR) if random.random() < 0.7 else (None, None)
        stops.append(Stop(str(number), f"Stop {number}", None, None, float(random.integers(1, 6)), 600, *window))
    travel = travel if rush_hour else steady_travel(km, seconds)
    return ServiceProblem("random", DEPOT, tuple(stops), tuple(vehicles), travel, longest)


def on_a_line(stops, vehicles=None, longest=None):
    """Stop `i` lies 10 i km from the depot, at a minute a km."""
    km = 10.0 * np.abs(np.subtract.outer(*[np.arange(len(stops) + 1)] * 2))
    named = tuple(Stop(str(number), f"Stop {number}", **stop) for number, stop in enumerate(stops, 1))
    return ServiceProblem("line", DEPOT, named, vehicles or (Vehicle("van"),), steady_travel(km, km * 60), longest)

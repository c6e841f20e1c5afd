"""A program that warms up a package, gives it real work, and fails if a kernel was left to compile."""

import pkgutil
import sys
from importlib import import_module

import numpy as np
from numba.core.dispatcher import Dispatcher

from roads.extract import read_roads
from roads.graph import RoadGraph
from roads.matrix import road_travel
from roads.paths import road_path
from roads.warm_up import warm_up as warm_up_roads
from routing.tours import solve as tours
from routing.tours.methods.registry import METHODS as TOUR_METHODS
from routing.vrp import solve as vrp
from routing.vrp.methods.registry import METHODS as VRP_METHODS
from tests.roads.maps import SQUARE, one_way_square
from tests.routing.tours import problems as tour_problems
from tests.routing.vrp import problems as vrp_problems


def search_roads():
    read = read_roads(one_way_square())
    for graph in (read, RoadGraph.from_bytes(read.to_bytes())):
        road_travel(graph, *np.array([*SQUARE.values()]).T, [*map(str, SQUARE)])
        road_path(graph, SQUARE[1], SQUARE[3], 8 * 3600)


def plan_service_runs():
    for method in VRP_METHODS:
        for rush_hour in (False, True):
            vrp.solve(vrp_problems.random_problem(0, 8, rush_hour=rush_hour), method, 0.05)


def plan_tours():
    for method in TOUR_METHODS:
        for seed in range(4):
            tours.solve(tour_problems.random_problem(seed), method, 0.02)


PACKAGES = {
    "roads": (warm_up_roads, search_roads),
    "routing.vrp": (vrp.warm_up, plan_service_runs),
    "routing.tours": (tours.warm_up, plan_tours),
}


def signature_counts(package):
    modules = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
    values = [value for module in modules for value in vars(import_module(module.name)).values()]
    return {value.__name__: len(value.signatures) for value in values if isinstance(value, Dispatcher)}


if __name__ == "__main__":
    package = sys.argv[1]
    warm_up, work = PACKAGES[package]
    warm_up()
    warmed = signature_counts(package)
    assert set(warmed.values()) == {1}, warmed
    work()
    assert signature_counts(package) == warmed, signature_counts(package)

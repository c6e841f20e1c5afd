"""The engine's one entry point."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

import numpy as np

from roads.travel import steady_travel
from routing.vrp.methods.registry import DEFAULT_METHOD, method_named
from routing.vrp.problem import ServiceProblem, Stop, Vehicle
from routing.vrp.result import ServiceResult
from routing.vrp.search import Search
from turnus.base.control import Control, Progress


def solve(
    problem: ServiceProblem,
    method: str = DEFAULT_METHOD,
    time_limit: float = 10,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> ServiceResult:
    """Returns the best verified routes found in `time_limit` seconds, counted once the kernels are compiled."""
    module = import_module(f"routing.vrp.methods.{method_named(method).name}")
    warm_up()
    search = Search(problem, method, seed, Control(time_limit, on_progress, should_stop))
    if search.has_choices:
        module.run(search)
    return search.result(search.best)


@cache
def warm_up() -> None:
    """Compiles the kernels, or loads them from disk."""
    travel = steady_travel(np.ones((2, 2)), np.ones((2, 2)))
    toy = ServiceProblem("toy", Stop("0", "Depot"), (Stop("1", "Stop"),), (Vehicle("Van"),), travel)
    Search(toy, DEFAULT_METHOD, 0, Control(1)).split([1])

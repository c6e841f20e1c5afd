"""The entry point for tours."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

import numpy as np

from roads.travel import steady_travel
from routing.tours.methods.registry import DEFAULT_METHOD, METHODS, method_named
from routing.tours.problem import Charger, Sight, TourProblem, Vehicle
from routing.tours.result import TourResult
from routing.tours.search.search import Search
from turnus.base.control import Control, Progress


def solve(
    problem: TourProblem,
    method: str = DEFAULT_METHOD,
    time_limit: float = 10.0,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> TourResult:
    """Returns the best verified tour found in `time_limit` seconds, counted once the kernels are compiled."""
    _compile(method_named(method).name)
    return _run(problem, method, seed, Control(time_limit, on_progress, should_stop))


def warm_up() -> None:
    """Compiles every method's kernels now, so that no solve has to wait for it."""
    for method in METHODS:
        _compile(method)


def _run(problem: TourProblem, method: str, seed: int, control: Control) -> TourResult:
    search = Search(problem, method, seed, control)
    if len(search.network.sights):
        import_module(f"routing.tours.methods.{method}").run(search)
    return search.result()


@cache
def _compile(method: str) -> None:
    """Compiles a method's kernels on a toy problem. A method calls each of them before it looks at the clock."""
    km = 1 - np.eye(3)
    places = (Charger("depot", 1.0), Sight("one", 1.0), Sight("other", 1.0))
    _run(TourProblem("toy", places, steady_travel(km, km), 0, 0, Vehicle(2.0, 1.0)), method, 0, Control(1e-9))

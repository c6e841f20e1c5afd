"""The engine's one entry point."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from routing.common.control import Control, Progress
from routing.service.methods.registry import DEFAULT_METHOD, method_named
from routing.service.problem import ServiceProblem
from routing.service.result import ServiceResult


def solve(
    problem: ServiceProblem,
    method: str = DEFAULT_METHOD,
    time_limit: float = 10,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> ServiceResult:
    """The best verified routes found in the time, which does not count compiling."""
    from routing.service.search import Search

    module = import_module(f"routing.service.methods.{method_named(method).name}")
    warm_up()
    search = Search(problem, method, seed, Control(time_limit, on_progress, should_stop))
    if search.has_choices:
        module.run(search)
    return search.result(search.best)


@cache
def warm_up() -> None:
    """Compiles the kernels, or loads them from disk."""
    from routing.service.search import exercise_kernels

    exercise_kernels()

"""A solve whose kernels are not all compiled yet. The annealer's are held back until the test lets them through."""

import threading

import pytest

from scheduling.engine.execution.kernel_groups import ANNEALING, COLUMNS
from scheduling.engine.methods.registry import METHODS
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import two_shuttles
from tests.scheduling.engine.ruled_problems import ruled_problem
from turnus.base import compiling


@pytest.fixture
def annealer_is_compiled(monkeypatch):
    is_done, try_to_load = threading.Event(), compiling._try_to_load
    monkeypatch.setattr(compiling, "_loaded", set())
    monkeypatch.setattr(compiling, "is_compiled", lambda group: group != ANNEALING or is_done.is_set())
    monkeypatch.setattr(compiling, "available_cores", lambda: 1)
    monkeypatch.setattr(
        compiling,
        "_try_to_load",
        lambda group, wait: (group != ANNEALING or is_done.wait(wait)) and try_to_load(group, 0),
    )
    return is_done


def test_a_valid_schedule_is_on_show_while_the_rest_compiles(annealer_is_compiled):
    problem, early = two_shuttles(2), []

    def watch(moment):
        if moment.best_result and not annealer_is_compiled.is_set():
            early.append((moment.stage, moment.best_result()))
            annealer_is_compiled.set()

    assert solve(problem, on_progress=watch).schedule.vehicles == 2
    ((stage, result),) = early
    assert "2 of 3 parts done" in stage
    assert verify(problem, result.schedule) == []


def test_stopping_does_not_wait_for_the_compiler(annealer_is_compiled):
    result = solve(two_shuttles(2), should_stop=lambda: True)
    assert verify(result.problem, result.schedule) == []


def test_a_problem_that_cannot_dive_does_not_compile_the_dives():
    assert METHODS["auto"].kernels_for(two_shuttles(2)) == [ANNEALING, COLUMNS]
    assert METHODS["auto"].kernels_for(ruled_problem(1)) == [ANNEALING]

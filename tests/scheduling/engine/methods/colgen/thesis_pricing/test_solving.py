"""Each strategy as a user meets it: through `solve`, from cold, which verifies every schedule that it returns."""

import psutil
import pytest

from scheduling.engine.methods.colgen.thesis_pricing.strategies import STRATEGIES
from scheduling.engine.solve import solve
from tests.scheduling.engine.problems import random_problem, two_shuttles


def from_cold(problem, name, **options):
    return solve(problem, "colgen", 600, 0, {"pricing": name, "warm_start": False}, **options)


@pytest.mark.parametrize("name", STRATEGIES)
def test_a_single_plug_costs_a_third_bus(name):
    result = from_cold(two_shuttles(plugs=1), name)
    assert result.schedule.vehicles == 3
    assert len(list(result.schedule.sessions())) == 1
    assert result.details["pricing"] == name
    assert result.details["dives"] > 0


@pytest.mark.parametrize(("seed", "name"), list(enumerate(STRATEGIES)))
@pytest.mark.slow
def test_a_random_problem_needs_as_many_buses_as_with_labelling(seed, name):
    problem = random_problem(seed, most_trips=10, most_depots=2)
    assert from_cold(problem, name).schedule.vehicles == from_cold(problem, "labelling").schedule.vehicles


def test_a_cancel_during_the_model_ends_the_run_and_its_solver():
    before, solvers = set(psutil.Process().children()), set()

    def solver_started():
        solvers.update(set(psutil.Process().children()) - before)
        return bool(solvers)

    result = from_cold(random_problem(0, most_trips=80), "sp-mod", should_stop=solver_started)
    assert result.details["dives"] <= 1
    assert solvers
    assert not any(solver.is_running() for solver in solvers)

from functools import cache, partial

import pytest

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.methods.milp.fleet_model import Aim, Goal, fleet_model
from scheduling.engine.methods.milp.limits import arc_count
from scheduling.engine.methods.milp.solver import Solver
from scheduling.engine.methods.milp.whole import compact_network, thesis_network
from scheduling.engine.solution.plan import empty_km
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.verify import verify
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.methods.milp.exhaustive import best_schedule, tiny_problem
from tests.scheduling.engine.problems import random_problem

SEEDS = [*range(12), 20, 31, 39, 40, 49]  # in the last five, a missing plug costs a bus


@cache
def optimum(seed, **changes):
    return best_schedule(tiny_problem(seed, **changes))


def test_the_tiny_problems_include_extra_buses_for_plugs_and_for_batteries():
    fleets = [(diesel_fleet(tiny_problem(seed)), optimum(seed, plugs=5)[0], optimum(seed)[0]) for seed in SEEDS]
    assert sum(diesel < free_plugs for diesel, free_plugs, _ in fleets) >= 3
    assert sum(free_plugs < electric for _, free_plugs, electric in fleets) >= 3
    assert sum(diesel == electric for diesel, _, electric in fleets) >= 3


@pytest.mark.parametrize(
    ("name", "formulation", "network"),
    [("cbc", "tight", compact_network), ("highs", "tight", compact_network), ("cbc", "thesis", thesis_network)],
)
@pytest.mark.slow
def test_agrees_with_an_exhaustive_search_on_buses_and_empty_km(name, formulation, network):
    with Solver(name) as solver:
        for seed in SEEDS:
            problem, (buses, km) = tiny_problem(seed), optimum(seed)
            model = partial(fleet_model, partial(network, problem, 5), formulation)
            fewest = solver.solve(partial(model, Goal(Aim.BUSES, 1, 5)), AMPLE_SECONDS)
            shortest = solver.solve(partial(model, Goal(Aim.KM, 1, buses, 1000)), AMPLE_SECONDS)
            assert (len(fewest.answer), fewest.proven) == (buses, True), seed
            assert buses - 1 < fewest.bound <= buses + 1e-6
            assert empty_km(problem, shortest.answer) == pytest.approx(km), seed
            for plan in (fewest.answer, shortest.answer):
                assert verify(problem, timed_schedule(problem, plan)) == [], seed


@pytest.mark.parametrize("seed", range(8))
def test_the_size_is_known_without_building_the_model(seed):
    problem = random_problem(seed, most_trips=12)
    problem = problem.with_trips(problem.trips.by_departure())
    built = len(thesis_network(problem, len(problem.trips)).arcs)
    assert 0.9 * arc_count(problem, "thesis") <= built <= arc_count(problem, "thesis")

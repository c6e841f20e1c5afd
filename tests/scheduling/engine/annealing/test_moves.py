import numpy as np
import pytest

from scheduling.engine.annealing.anneal import anneal
from scheduling.engine.annealing.neighbours import find_neighbours
from scheduling.engine.annealing.prices import Prices
from scheduling.engine.annealing.resize import with_fewer_blocks
from scheduling.engine.fleet.construct import quick_plan
from scheduling.engine.fleet.snapshot import fleet_plan, restore, snapshot_of
from scheduling.engine.fleet.state import empty_fleet
from scheduling.engine.plan import empty_km
from scheduling.engine.servable import servable_part
from scheduling.engine.timing import timed_schedule
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import random_problem


def squeezed_fleets():
    for seed in range(60):
        servable = servable_part(random_problem(seed))
        problem = servable.problem
        if len(problem.trips):
            fleet = empty_fleet(problem)
            plan = with_fewer_blocks(problem, quick_plan(problem, servable.escorts), 2, np.random.default_rng(0))
            restore(fleet, snapshot_of(fleet, plan))
            yield problem, fleet


def test_moves_break_no_rule_but_the_battery_floor_and_know_when_they_do():
    outcomes = set()
    for problem, fleet in squeezed_fleets():
        missing, km = anneal(fleet, find_neighbours(fleet), Prices(2.0, 0.1, 0.1, 0.1), 10.0, 5000, 0, False)
        plan = fleet_plan(fleet)
        faults = [str(violation) for violation in verify(problem, timed_schedule(problem, plan))]
        assert all("below its floor" in fault for fault in faults), faults
        assert bool(faults) == (missing > 0)
        assert km == pytest.approx(empty_km(problem, plan))
        outcomes.add(bool(faults))
    assert outcomes == {True, False}


def test_no_move_raises_the_cost_at_zero_temperature():
    for _, fleet in squeezed_fleets():
        neighbours, costs = find_neighbours(fleet), []
        for seed in range(8):
            missing, km = anneal(fleet, neighbours, Prices(2.0, 0.0, 0.0, 0.0), 0.0, 500, seed, False)
            costs.append(km + 2 * missing)
        assert np.diff(costs).max() < 1e-5

import numpy as np
import pytest

from scheduling.engine.annealing.anneal import AnnealParams, anneal
from scheduling.engine.annealing.annealer import Annealer
from scheduling.engine.annealing.merge_blocks import with_fewer_blocks
from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.plan import PlannedBlock, empty_km
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import line_problem, random_problem, trip

RANDOM = np.random.default_rng(0)


def annealers_short_of_buses():
    for seed in range(60):
        servable = servable_part(random_problem(seed))
        problem = servable.problem
        if len(problem.trips):
            annealer = Annealer(problem, RANDOM)
            annealer.load(
                with_fewer_blocks(problem, quick_plan(problem, servable.seed_blocks), 2, np.random.default_rng(0))
            )
            yield annealer


def move(annealer, weights, temperature, moves, seed):
    params = AnnealParams(weights, temperature, 0.3 if annealer.problem.chargers else 0.0, 0.3)
    return anneal(annealer.solution, annealer.neighbours, annealer.workspace, params, moves, seed, False)


def test_moves_break_no_rule_but_the_battery_floor_and_know_when_they_do():
    outcomes = set()
    for annealer in annealers_short_of_buses():
        missing, km = move(annealer, CostWeights(2.0, 0.1, 0.1, 0.1, empty_km=1.0), 10.0, 5000, 0)
        problem, plan = annealer.problem, annealer.plan()
        faults = [str(violation) for violation in verify(problem, timed_schedule(problem, plan))]
        assert all("below its floor" in fault for fault in faults), faults
        assert bool(faults) == (missing > 0)
        assert km == pytest.approx(empty_km(problem, plan))
        outcomes.add(bool(faults))
    assert outcomes == {True, False}


def test_no_move_raises_the_cost_at_zero_temperature():
    for annealer in annealers_short_of_buses():
        figures = [move(annealer, CostWeights(2.0, empty_km=1.0), 0.0, 500, seed) for seed in range(8)]
        assert np.diff([km + 2 * missing for missing, km in figures]).max() < 1e-5


@pytest.mark.parametrize(("spared", "joined"), [(set(), (0, 2)), ({0}, (1, 2)), ({0, 1}, (0, 2))])
def test_the_lightest_block_is_extended_unless_it_is_spared(spared, joined):
    problem = line_problem([trip("a", "A", "A", 6, 7, 1), trip("b", "A", "A", 6, 7, 50), trip("c", "A", "A", 8, 9, 9)])
    plan = with_fewer_blocks(problem, [PlannedBlock(0, (index,)) for index in range(3)], 1, RANDOM, spared)
    assert [block.trips for block in plan if len(block.trips) > 1] == [joined]

from dataclasses import replace
from itertools import chain

import pytest

from duties.engine.colgen.generation import ColumnGeneration
from duties.engine.rule_sets import AUSTRIAN
from duties.engine.search.tables import Tables
from duties.engine.verify import result_of
from tests.duties.engine.tiny import exhaustive, tiny_problem

pytestmark = pytest.mark.slow
CASES = 30


def never():
    return False


def poor_plan(problem, best):
    """Returns the best plan under other weights, unless that covers other pieces."""
    weights = problem.rules.weights.model_copy(update={"paid": 0.01, "spread": 3, "change": 200, "duty": 0})
    plan = exhaustive(replace(problem, rules=problem.rules.model_copy(update={"weights": weights}))).plan
    return plan if set(chain(*plan)) == set(chain(*best.plan)) else best.plan


def test_no_bound_exceeds_the_optimum_and_the_proof_finds_it():
    improved = tight = 0
    for seed in range(CASES):
        problem = tiny_problem(seed, AUSTRIAN if seed % 5 == 0 else None)
        if not (best := exhaustive(problem)).plan:
            continue
        start = poor_plan(problem, best)
        generation = ColumnGeneration(Tables.of(problem), start, never)
        bounds = list(generation.bounds())
        assert bounds == sorted(bounds), seed
        assert bounds[-1] <= best.cost + 1e-9, seed
        assert result_of(problem, generation.optimum(start)).cost == pytest.approx(best.cost), seed
        improved += result_of(problem, start).cost > best.cost + 1
        tight += bounds[-1] > 0.999 * best.cost
    assert improved > CASES / 4
    assert tight > CASES / 2


def test_there_is_no_bound_and_no_proof_once_stopped():
    problem = tiny_problem(0, AUSTRIAN)
    plan = exhaustive(problem).plan
    generation = ColumnGeneration(Tables.of(problem), plan, lambda: True)
    assert list(generation.bounds()) == []
    assert generation.optimum(plan) is None

from dataclasses import replace
from functools import partial
from itertools import chain, pairwise

import numpy as np
import pytest

from duties.engine.colgen.generation import ColumnGeneration
from duties.engine.rule_sets import AUSTRIAN, EUROPEAN
from duties.engine.search.tables import Tables
from duties.engine.verify import check_duty, result_of
from tests.duties.engine.colgen.cases import crowded_problem, never
from tests.duties.engine.tiny import exhaustive, tiny_problem

pytestmark = pytest.mark.slow
CASES = 30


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
        generation = ColumnGeneration(Tables.of(problem), start, never, np.random.default_rng(seed))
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
    generation = ColumnGeneration(Tables.of(problem), plan, lambda: True, np.random.default_rng(0))
    assert list(generation.bounds()) == []
    assert generation.optimum(plan) is None


@pytest.mark.parametrize("rules", [AUSTRIAN, EUROPEAN], ids=["Austrian", "European"])
def test_a_dive_and_solving_parts_again_give_legal_and_cheaper_plans(rules):
    problem, random = crowded_problem(3, rules), np.random.default_rng(0)
    tables = Tables.of(problem)
    plan = tuple((piece,) for piece in range(len(problem.pieces)) if not check_duty(problem, (piece,)).breaches)
    generation, costs = ColumnGeneration(tables, plan, never, random), [result_of(problem, plan).cost]
    dived = generation.first_plan()
    assert sorted(chain(*dived)) == sorted(chain(*plan))
    assert result_of(problem, dived).cost < costs[0]
    for _ in range(5):
        if better := generation.improved(partial(tuple, plan)):
            assert sorted(chain(*better)) == sorted(chain(*plan))
            plan = better
            costs.append(result_of(problem, plan).cost)
    assert len(costs) > 1
    assert all(after < before for before, after in pairwise(costs))

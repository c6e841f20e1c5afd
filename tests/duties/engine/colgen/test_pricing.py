import numpy as np
import pytest

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.pricing import Pricer
from duties.engine.rules import Rules
from duties.engine.search.tables import Tables
from tests.duties.engine.colgen.cases import crowded_problem, never
from tests.duties.engine.tiny import legal_duties, tiny_problem

pytestmark = pytest.mark.slow
AMPLE = 10**9
LESS_WORK_COSTS_MORE = Rules(
    name="Dear short duties",
    unpaid={"most": 90},
    splits={"shortest": 90, "most": 2},
    types=[{"name": "Short", "most_work": 420, "guaranteed": 900}],
    pay={"overtime_after": 240, "overtime_factor": 2},
)


def random_duals(tables, random):
    """Most are about what a piece's time costs, so that many duties come close to a reduced cost of 0."""
    lengths = tables.pieces["end"] - tables.pieces["start"] + 900
    pieces = lengths * (tables.paid_weight + tables.spread_weight) * random.uniform(0.8, 1.6)
    noise = random.normal(0, random.choice([2, 20, 100]), len(pieces))
    return np.concatenate((pieces + noise, -random.choice([0, 50, 300], len(tables.types)), random.normal(100, 200, 1)))


def least_by_first(columns, duals, pieces):
    least = np.zeros(pieces)
    np.minimum.at(least, columns.rows[columns.starts[:-1]], columns.costs - columns.sums(duals))
    return least


def test_pricing_finds_what_the_verifier_finds_by_trying_every_duty():
    for seed in range(60):
        problem, random = tiny_problem(seed), np.random.default_rng(seed)
        tables = Tables.of(problem)
        legal, pricer = Columns.of(tables, legal_duties(problem)), Pricer(tables, never)
        for _ in range(5):
            duals = random_duals(tables, random)
            reduced = dict(zip(legal.plan, legal.costs - legal.sums(duals), strict=True))
            assert pricer.exactly(duals, AMPLE).least == pytest.approx(
                least_by_first(legal, duals, len(problem.pieces))
            )
            assert set(pricer.every(duals, 50.0, 10_000).plan) == {duty for duty in reduced if reduced[duty] < 50}
            assert all(
                reduced[duty] < 0 for duty in pricer.quickly(duals, pricer.promising_links(duals, legal), 100.0)[0].plan
            )


@pytest.mark.parametrize(
    ("rules", "cases"), [(None, 40), (LESS_WORK_COSTS_MORE, 4)], ids=["varied", "dear short duties"]
)
def test_dominance_and_bounds_lose_no_best_duty_of_a_crowded_problem(rules, cases):
    for seed in range(cases):
        tables, random = Tables.of(crowded_problem(seed, rules)), np.random.default_rng(seed)
        pricer = Pricer(tables, never)
        legal = pricer.every(np.zeros(len(random_duals(tables, random))), np.inf, 10**7)
        for _ in range(8):
            duals = random_duals(tables, random)
            assert pricer.exactly(duals, AMPLE).least == pytest.approx(
                least_by_first(legal, duals, len(tables.pieces))
            ), seed


def test_pricing_that_lacks_room_bounds_the_reduced_costs_under_smaller_duals():
    scales = []
    for seed in range(10):
        tables = Tables.of(crowded_problem(seed))
        duals, pricer = random_duals(tables, np.random.default_rng(seed)), Pricer(tables, never)
        if priced := pricer.exactly(duals, 20 * len(tables.pieces)):
            assert (priced.least <= pricer.exactly(priced.duals, AMPLE).least + 1e-9).all()
            scales.append(priced.scale)
    assert min(scales) < 1


def test_pricing_that_cannot_finish_gives_no_answer():
    tables = Tables.of(crowded_problem(1))
    duals = 10 * abs(random_duals(tables, np.random.default_rng(0)))
    assert Pricer(tables, never).exactly(duals, AMPLE) is not None
    assert Pricer(tables, never).every(duals, 0.0, 10) is None
    assert Pricer(tables, lambda: True).exactly(duals, AMPLE) is None

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from duties.engine.colgen import pricing
from duties.engine.colgen.columns import Columns
from duties.engine.colgen.pricing import Pricer
from duties.engine.search.tables import Tables
from tests.duties.engine.tiny import legal_duties, tiny_problem, varied_rules

pytestmark = pytest.mark.slow
CASES = 30


def never():
    return False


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


def crowded_problem(seed):
    """Joins several tiny problems under one set of rules, so that many labels meet at each piece."""
    rules = varied_rules(Random(seed))
    parts = [tiny_problem(10 * seed + part, rules) for part in range(8)]
    pieces = [each._replace(block=f"{n} {each.block}") for n, part in enumerate(parts) for each in part.pieces]
    return replace(parts[0], pieces=tuple(sorted(pieces, key=lambda piece: piece.start)))


def test_pricing_finds_what_the_verifier_finds_by_trying_every_duty():
    for seed in range(60):
        problem, random = tiny_problem(seed), np.random.default_rng(seed)
        tables = Tables.of(problem)
        legal, pricer = Columns.of(tables, legal_duties(problem)), Pricer(tables, never)
        for _ in range(5):
            duals = random_duals(tables, random)
            reduced = dict(zip(legal.plan, legal.costs - legal.sums(duals), strict=True))
            assert pricer.exactly(duals)[1] == pytest.approx(least_by_first(legal, duals, len(problem.pieces)))
            assert set(pricer.every(duals, 50.0, 10_000).plan) == {duty for duty in reduced if reduced[duty] < 50}
            assert all(reduced[duty] < 0 for duty in pricer.quickly(duals).plan)


def test_dominance_and_bounds_lose_no_best_duty_of_a_crowded_problem():
    for seed in range(CASES):
        tables, random = Tables.of(crowded_problem(seed)), np.random.default_rng(seed)
        pricer = Pricer(tables, never)
        legal = pricer.every(np.zeros(len(random_duals(tables, random))), np.inf, 10**7)
        for _ in range(8):
            duals = random_duals(tables, random)
            assert pricer.exactly(duals)[1] == pytest.approx(least_by_first(legal, duals, len(tables.pieces))), seed


def test_pricing_that_runs_out_of_room_or_time_gives_no_answer(monkeypatch):
    tables = Tables.of(crowded_problem(1))
    duals = 10 * abs(random_duals(tables, np.random.default_rng(0)))
    assert Pricer(tables, never).exactly(duals) is not None
    assert Pricer(tables, never).every(duals, 0.0, 10) is None
    assert Pricer(tables, lambda: True).exactly(duals) is None
    monkeypatch.setattr(pricing, "MOST_LABELS", 2)
    assert Pricer(tables, never).exactly(duals) is None

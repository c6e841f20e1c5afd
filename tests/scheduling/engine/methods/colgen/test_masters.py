"""Both masters against the LP over every column."""

import numpy as np
import pytest
from scipy.optimize import linprog

from scheduling.engine.methods.colgen import simplex
from scheduling.engine.methods.colgen.labelling.pricer import LabellingPricer
from scheduling.engine.methods.colgen.master import UNSERVED_COST
from scheduling.engine.methods.colgen.proximal import ProximalMaster
from scheduling.engine.methods.colgen.remainder import Remainder
from scheduling.engine.methods.colgen.simplex import SimplexMaster
from scheduling.engine.methods.events import block_of
from tests.scheduling.engine.methods.colgen.every_column import every_column
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import pricing_of
from tests.scheduling.engine.problems import random_problem, two_shuttles

PROBLEMS = [two_shuttles(plugs=1), *(random_problem(seed, most_trips=5, most_depots=2) for seed in range(10))]


def simplex_master(remainder):
    return SimplexMaster(remainder, LabellingPricer(remainder.pricing))


def proximal_master(remainder):
    return ProximalMaster(remainder, 0.001, np.random.default_rng(0))


def full_lp(remainder):
    pricing, count = remainder.pricing, len(remainder.pricing.problem.trips)
    paths = list({column.path for column in every_column(pricing)})
    matrix = np.eye(pricing.nodes, count + len(paths)) * (np.arange(count + len(paths)) < count)
    for index, path in enumerate(paths, count):
        matrix[list(path), index] = 1
    signs = np.where(np.arange(pricing.nodes) < count, -1, 1)
    return linprog([UNSERVED_COST] * count + [1] * len(paths), signs[:, None] * matrix, signs * remainder.wanted).fun


def settled(master):
    assert not all(master.improve() for _ in range(3000))
    return master


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_simplex_master_reaches_the_optimum_and_proves_it(problem):
    whole = Remainder.whole(pricing_of(problem))
    master = settled(simplex_master(whole))
    assert master.buses == pytest.approx(full_lp(whole))
    assert master.bound(0) == pytest.approx(master.buses, abs=1e-4)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_proximal_bound_is_valid_and_rounds_up_to_the_same_fleet(problem):
    whole = Remainder.whole(pricing_of(problem))
    optimum, bound = full_lp(whole), settled(proximal_master(whole)).bound(500)
    assert np.ceil(optimum - 1e-6) - 1 < bound <= optimum + 1e-6


@pytest.mark.parametrize("make", [simplex_master, proximal_master])
def test_a_branch_loses_the_fixed_block_s_trips_and_plug_and_the_root_does_not(make):
    whole = Remainder.whole(pricing_of(two_shuttles(plugs=1)))
    root = settled(make(whole))
    branch = root.branch(0.001)
    branch.narrow(whole.after([block_of(whole.pricing.events, [0, 5, 2])]))
    assert settled(branch).weights.sum() == pytest.approx(2, abs=0.05)
    assert settled(root).weights.sum() == pytest.approx(3, abs=0.05)


def test_dropping_old_columns_keeps_the_pool_small_and_the_optimum_the_same(monkeypatch):
    whole = Remainder.whole(pricing_of(random_problem(0)))
    roomy = settled(simplex_master(whole))
    monkeypatch.setattr(simplex, "COLUMNS_PER_TRIP", 1)
    tight = settled(simplex_master(whole))
    assert len(tight.pool.columns) < len(roomy.pool.columns)
    assert tight.buses == pytest.approx(roomy.buses)

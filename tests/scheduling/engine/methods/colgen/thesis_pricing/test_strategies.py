from dataclasses import replace

import psutil
import pytest

from scheduling.engine.methods.colgen.labelling.pricer import LabellingPricer
from scheduling.engine.methods.colgen.thesis_pricing.path_pricer import PathPricer
from scheduling.engine.methods.colgen.thesis_pricing.single_bus import SingleBusModel
from scheduling.engine.methods.colgen.thesis_pricing.strategies import STRATEGIES, thesis_pricer
from scheduling.engine.methods.milp.solver import Solver
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import (
    assert_valid_and_improving,
    loops,
    prices_of,
    pricing_of,
    random_prices,
)
from tests.scheduling.engine.problems import random_problem
from turnus.base.errors import InputError

PATH_STRATEGIES = [name for name, strategy in STRATEGIES.items() if strategy]


def by_paths(name, pricing, prices, k_max=300, d_max=5):
    return PathPricer(pricing, STRATEGIES[name], k_max, d_max)(prices)


def served(pricing, priced):
    return [[node for node in column.path if node < len(pricing.problem.trips)] for column in priced.columns]


def least_cost(prices, priced):
    return min(map(prices.reduced_cost, priced.columns), default=0)


def test_yen_takes_the_first_path_that_a_battery_can_run_within_k_max():
    pricing = loops((6, 50), (7, 50), (8, 50), plugs=0)
    prices = prices_of(pricing, [0.9, 0.7, 0.8])
    assert served(pricing, by_paths("yen", pricing, prices, k_max=2)) == [[0, 2]]
    assert served(pricing, by_paths("yen", pricing, prices, k_max=1)) == []


@pytest.mark.parametrize(("name", "blocks"), [("yen", 1), ("yenm", 2), ("tyenm", 2), ("tyenmd1", 2), ("tyenmd2", 2)])
@pytest.mark.parametrize("plugs", [1, 2])
def test_multi_adds_a_complementary_block_if_a_plug_is_left(name, blocks, plugs):
    pricing = loops((6, 80), (6, 80), (8, 80), (8, 80), plugs=plugs)
    priced = by_paths(name, pricing, prices_of(pricing, [0.9, 0.8, 0.9, 0.8]))
    assert served(pricing, priced) == [[0, 2], [1, 3]][: min(blocks, plugs)]


def test_the_removal_orders_reach_different_blocks():
    """The shortest path needs two removals, and the second shortest only one."""
    pricing = loops((6, 70), (7, 40), (8, 40), (9, 30), plugs=0)
    prices = prices_of(pricing, [0.5, 0.9, 0.9, 0.9])
    found = {name: served(pricing, by_paths(name, pricing, prices, k_max=2)) for name in PATH_STRATEGIES}
    assert found["tyenm"] == []
    assert found["tyenmd1"][0] == [0, 3]
    assert found["tyenmd2"][0] == [1, 2]


@pytest.mark.parametrize("name", PATH_STRATEGIES)
def test_paths_give_only_valid_improving_columns(name):
    columns = 0
    for seed in range(60):
        pricing = pricing_of(random_problem(seed, most_trips=25))
        prices = random_prices(pricing, seed)
        for column in by_paths(name, pricing, prices, k_max=30).columns:
            assert_valid_and_improving(pricing, prices, column)
            columns += 1
    assert columns >= 15


@pytest.mark.parametrize("name", STRATEGIES)
@pytest.mark.slow
def test_each_strategy_falls_back_to_the_model(name):
    """The one path tried needs an event that has a price, and no removal leaves an improving block."""
    pricing = loops((6, 80), (8, 80))
    prices = prices_of(pricing, 0.75)
    prices.duals[3] = -0.25
    pricer = thesis_pricer(name, pricing, k_max=1)
    priced = pricer(prices)
    assert ([column.path for column in priced.columns], priced.exact, pricer.model_rounds) == ([(0, 3, 1)], True, 1)
    prices.duals[3] = -0.5
    assert pricer(prices) == ([], True)


@pytest.mark.slow
def test_labelling_the_model_and_yen_agree_on_the_best_reduced_cost():
    battery_binds = plugs_bind = 0
    with Solver("cbc") as solver:
        for seed in range(60):
            pricing = pricing_of(random_problem(seed, most_trips=14, most_depots=2))
            prices = random_prices(pricing, seed)
            model, labelling = SingleBusModel(pricing, solver)(prices), LabellingPricer(pricing)(prices)
            assert (model.exact, labelling.exact) == (True, True)
            best = least_cost(prices, model)
            assert least_cost(prices, labelling) == pytest.approx(best, abs=1e-5), seed
            for column in model.columns:
                assert_valid_and_improving(pricing, prices, column)
            if (yen := by_paths("yen", pricing, prices)).exact:
                assert least_cost(prices, yen) == pytest.approx(best, abs=1e-5), seed

            endless = replace(pricing.problem, vehicle_types=(replace(pricing.problem.bus, battery_kwh=1e4),))
            battery_binds += least_cost(prices, LabellingPricer(pricing_of(endless))(prices)) < best - 1e-5
            gratis = prices._replace(duals=prices.duals.clip(min=0))
            plugs_bind += least_cost(gratis, LabellingPricer(pricing)(gratis)) < best - 1e-5
    assert battery_binds >= 10
    assert plugs_bind >= 5


@pytest.mark.parametrize("name", STRATEGIES)
def test_a_stopped_pricer_claims_nothing(name):
    pricing = replace(loops((6, 10), (8, 10)), stopped=lambda: True)
    assert thesis_pricer(name, pricing)(prices_of(pricing, 1)) == ([], False)


def test_dropping_a_pricer_ends_its_solver():
    pricing, before = loops((6, 10), (8, 10)), set(psutil.Process().children())
    pricer = thesis_pricer("sp-mod", pricing)
    pricer(prices_of(pricing, 1))
    (solver,) = set(psutil.Process().children()) - before
    del pricer
    assert not solver.is_running()


def test_an_unknown_strategy_is_refused():
    with pytest.raises(InputError, match="'dijkstra': choose from sp-mod, yen"):
        thesis_pricer("dijkstra", loops((6, 10)))


def test_a_model_cut_down_to_size_is_not_exact():
    """The four arcs of the shortest path are all that fit, and no battery can run it."""
    pricing = loops((6, 50), (7, 50), (8, 50), plugs=0)
    prices = prices_of(pricing, [0.9, 0.7, 0.8])
    with Solver("cbc") as solver:
        assert SingleBusModel(pricing, solver, most_arcs=4)(prices) == ([], False)
        assert served(pricing, SingleBusModel(pricing, solver)(prices)) == [[0, 2]]


def test_a_graph_too_large_is_refused_with_its_size():
    pricing = loops(*((index / 100, 1) for index in range(2000)))
    with pytest.raises(InputError, match=r"about 6,000,000 arcs .* use pricing=labelling"):
        thesis_pricer("yen", pricing)

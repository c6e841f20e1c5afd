import numpy as np
import pytest

from scheduling.engine.methods.colgen.labelling import pricer
from scheduling.engine.methods.colgen.labelling.pricer import LabellingPricer
from tests.scheduling.engine.methods.colgen.every_column import every_column
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import (
    assert_valid_and_improving,
    loops,
    prices_of,
    pricing_of,
    random_prices,
)
from tests.scheduling.engine.problems import line_problem, random_problem, trip


def best(prices, columns):
    return min([0, *map(prices.reduced_cost, columns)])


@pytest.mark.parametrize("seed", range(40))
def test_it_finds_the_best_of_all_columns_as_nodes_close_and_open(seed):
    pricing = pricing_of(random_problem(seed, most_trips=5, most_depots=2))
    columns, labelling = list(every_column(pricing)), LabellingPricer(pricing)
    for turn in range(3):
        prices = random_prices(pricing, 3 * seed + turn)
        priced = labelling(prices)
        allowed = [column for column in columns if prices.open[list(column.path)].all()]
        assert priced.exact
        assert best(prices, priced.columns) == pytest.approx(best(prices, allowed), abs=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_rough_and_exact_columns_are_valid_and_the_exact_are_no_worse(seed):
    pricing = pricing_of(random_problem(seed))
    prices, labelling = random_prices(pricing, seed), LabellingPricer(pricing)
    exact, rough = labelling(prices), labelling.roughly(prices, 3)
    for column in (*exact.columns, *rough.columns):
        assert_valid_and_improving(pricing, prices, column)
    assert not rough.exact
    assert best(prices, exact.columns) <= best(prices, rough.columns) + 1e-9


def test_a_round_gives_columns_that_complement_each_other():
    pricing = loops((6, 10), (6.2, 10), (6.4, 10), plugs=0)
    columns = LabellingPricer(pricing)(prices_of(pricing, [1.2, 1.4, 1.3])).columns
    assert [column.path for column in columns] == [(1,), (2,), (0,)]


def test_a_trip_that_takes_no_time_is_served_once_between_its_neighbours():
    trips = [trip("in", "A", "A", 6, 7, 1), trip("instant", "A", "A", 7, 7, 1), trip("out", "A", "A", 7, 8, 1)]
    pricing = pricing_of(line_problem(trips))
    assert LabellingPricer(pricing)(prices_of(pricing, 1)).columns[0].path == (0, 1, 2)


def test_an_answer_cut_short_by_a_stop_or_by_memory_is_not_exact(monkeypatch):
    problem = random_problem(0, most_trips=200)
    pricing = pricing_of(problem)
    prices = random_prices(pricing, 0)._replace(open=np.ones(pricing.nodes, dtype=bool))
    assert LabellingPricer(pricing)(prices).exact
    assert not LabellingPricer(pricing_of(problem, stopped=lambda: True))(prices).exact
    monkeypatch.setattr(pricer, "MOST_LABELS", 1)
    assert not LabellingPricer(pricing)(prices).exact

"""In `loops`, event 0 is before the first arrival, and one starts at each arrival."""

import numpy as np
import pytest

from scheduling.engine.methods.colgen.labelling.pricer import LabellingPricer
from scheduling.engine.methods.colgen.trimming import path_of, trimmed
from scheduling.engine.methods.events import block_of
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import (
    assert_valid_and_improving,
    loops,
    prices_of,
    pricing_of,
    random_prices,
)
from tests.scheduling.engine.problems import random_problem


def without(pricing, path, *closed):
    column = trimmed(pricing, pricing.column(path), ~np.isin(np.arange(pricing.nodes), closed))
    return column and column.path


def test_a_trip_that_another_block_serves_is_removed():
    assert without(loops((6, 10), (8, 10), (10, 10)), [0, 1, 2], 1) == (0, 2)


def test_of_two_sessions_that_end_up_in_one_gap_the_better_stays():
    pricing = loops((6, 80), (6.5, 1), (8, 10), (12, 80), power_kw=20)
    assert without(pricing, [0, 5, 2, 7, 3], 2) == (0, 7, 3)


def test_a_trip_that_needed_a_closed_event_goes_too():
    pricing = loops((6, 80), (8, 60), (10, 10))
    assert without(pricing, [0, 4, 1, 2]) == (0, 4, 1, 2)
    assert without(pricing, [0, 4, 1, 2], 4) == (0, 2)


def test_a_column_without_an_open_trip_is_none():
    assert without(loops((6, 10)), [0], 0) is None


@pytest.mark.parametrize("seed", range(20))
def test_what_is_left_of_a_column_is_valid(seed):
    pricing = pricing_of(random_problem(seed))
    generous, open_nodes = prices_of(pricing, 9), random_prices(pricing, seed).open
    for column in LabellingPricer(pricing)(generous).columns:
        assert path_of(pricing, block_of(pricing.events, column.path)) == list(column.path)
        if rest := trimmed(pricing, column, open_nodes):
            assert_valid_and_improving(pricing, generous._replace(open=open_nodes), rest)

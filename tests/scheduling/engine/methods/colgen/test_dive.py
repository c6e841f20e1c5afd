import math

import numpy as np
import pytest

from scheduling.engine.methods.colgen.clock import Clock
from scheduling.engine.methods.colgen.dive import Choice, dive
from scheduling.engine.methods.colgen.remainder import Remainder
from scheduling.engine.solution.search import Search
from tests.scheduling.engine.methods.colgen.test_masters import proximal_master, simplex_master
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import loops, pricing_of
from tests.scheduling.engine.problems import charger, line_problem, trip


def dived(pricing, weights, urgent=(), make=proximal_master):
    """A dive without rounds, on a master with these weights on these paths."""
    master = make(Remainder.whole(pricing))
    master.add([pricing.column(path) for path in weights])
    master.weights[len(master.weights) - len(weights) :] = list(weights.values())
    clock = Clock(Search(pricing.problem, (), (), 0, math.inf, lower_bound=1))
    return dive(master, 0, 0, clock, Choice(urgent, 0.0, np.random.default_rng(0)))


def blocks(remainder):
    return [block.trips for block in remainder.blocks]


def test_a_trip_covered_twice_stays_in_the_weightier_block():
    pricing = loops((6, 10), (6.2, 10), (8, 10), plugs=0)
    assert blocks(dived(pricing, {(0, 2): 0.8, (1, 2): 0.9})) == [(1, 2), (0,)]


def test_a_block_that_would_cost_a_bus_even_on_diesel_is_passed_over():
    pricing = loops((6, 10), (8, 10), plugs=0)
    assert blocks(dived(pricing, {(0,): 0.9, (0, 1): 0.1})) == [(0, 1)]


@pytest.mark.parametrize("make", [proximal_master, simplex_master])
def test_a_trip_left_without_a_plug_is_served_when_it_is_urgent(make):
    """The long trip has to charge before it leaves, and the short one can take the only plug for that time."""
    trips = [trip("short", "C", "C", 6, 7, 10), trip("long", "C", "A", 6, 9, 95)]
    pricing = pricing_of(line_problem(trips, chargers=[charger("C")]))
    weights = {(2, 0): 0.9, (2, 1): 0.5}
    assert dived(pricing, weights, make=make).trips.tolist() == [1]
    assert blocks(dived(pricing, weights, urgent=[1], make=make)) == [(1,), (0,)]

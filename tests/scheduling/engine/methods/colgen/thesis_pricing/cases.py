"""Prices for the tests, and a check of columns that shares no code with the pricers."""

from itertools import pairwise

import numpy as np

from scheduling.engine.methods.colgen.pricing import Prices, Pricing
from scheduling.engine.methods.events import DEPOT, all_arcs, events_of
from tests.scheduling.engine.problems import charger, line_problem, trip


def pricing_of(problem, **options):
    problem = problem.with_trips(problem.trips.by_departure())
    return Pricing(problem, events_of(problem), **options)


def loops(*hours_and_km, power_kw=60, plugs=1):
    """Trips of an hour from the depot and back to it, where the only charger is. The battery lasts 100 km."""
    trips = [trip(f"t{index}", "A", "A", hour, hour + 1, km) for index, (hour, km) in enumerate(hours_and_km)]
    return pricing_of(line_problem(trips, chargers=[charger("A", plugs, power_kw)] if plugs else []))


def prices_of(pricing, trip_duals):
    duals = np.zeros(pricing.nodes)
    duals[: len(pricing.problem.trips)] = trip_duals
    return Prices(duals, np.ones(pricing.nodes, dtype=bool))


def random_prices(pricing, seed):
    """Half the events are in demand, and a tenth of the nodes are closed as in a dive."""
    random, count = np.random.default_rng(seed), len(pricing.problem.trips)
    duals = -random.uniform(0, 0.3, pricing.nodes) * (random.random(pricing.nodes) < 0.5)
    duals[:count] = random.uniform(0, 1, count)
    return Prices(duals, random.random(pricing.nodes) > 0.1, random.choice([0, 0.002]))


def assert_valid_and_improving(pricing, prices, column):
    problem = pricing.problem
    arcs = {arc[:2]: arc[2:] for arc in zip(*all_arcs(problem, pricing.events, column.depot), strict=True)}
    kwh, empty_km = problem.bus.usable_kwh, 0
    for tail, head in pairwise((DEPOT, *column.path, DEPOT)):
        km, used, gain = arcs[tail, head]
        kwh = min(kwh + gain, problem.bus.usable_kwh) - used
        kwh -= problem.trips.km[head] * problem.bus.kwh_per_km if 0 <= head < len(problem.trips) else 0
        empty_km += km
        assert kwh > -1e-5
    assert abs(column.km - empty_km) < 1e-6
    assert prices.open[list(column.path)].all()
    assert prices.reduced_cost(column) < 0

import json
from functools import cache
from itertools import combinations, permutations

import numpy as np
import pytest

from routing.vrp.methods.pmx import partially_mapped
from routing.vrp.methods.registry import METHODS
from routing.vrp.methods.scatter import reference_set
from routing.vrp.methods.with_pyvrp import improve_with_pyvrp
from routing.vrp.plan import Plan, PlannedRoute, genes_of
from routing.vrp.problem import Vehicle
from routing.vrp.result import ServiceResult
from routing.vrp.search import Search
from routing.vrp.solomon import read_solomon
from routing.vrp.solve import solve
from routing.vrp.verify import violations
from tests.routing.vrp.problems import HOUR, on_a_line, random_problem
from tests.shared_data import shared_file
from turnus.base.control import Control
from turnus.base.errors import InputError

pytestmark = pytest.mark.usefixtures("counted_clock")


def is_in_time(problem, order):
    """Tries each departure at which some stop is reached just as it opens or closes. Travel is steady."""
    path, seconds = [0, *order, 0], problem.travel.seconds[0]
    places = [problem.places[index] for index in path]
    legs = [place.service_seconds + seconds[a, b] for place, a, b in zip(places, path, path[1:], strict=False)]
    offsets = np.cumsum([0, *legs])
    marks = [
        at - offset for place, offset in zip(places, offsets, strict=True) for at in (place.opens, place.closes) if at
    ]
    for departure in (mark for mark in marks if mark >= problem.depot.opens):
        moment, on_time = departure, True
        for place, leg in zip(places[1:], legs, strict=True):
            moment = max(moment + leg, place.opens or 0)
            on_time &= moment <= (place.closes or np.inf) + 1e-6
        if on_time and moment - departure <= problem.max_route_seconds:
            return True
    return False


@cache
def optimum(seed):
    """Unserved stops and distance of the best of all plans."""
    problem = random_problem(seed, 6, [Vehicle("bus", 12, 35, 1), Vehicle("van", 6, 50, 1)], rush_hour=False)
    shortest = {frozenset(): 0.0}
    for order in (order for size in range(1, 7) for order in permutations(range(1, 7), size)):
        km = problem.travel.km[[0, *order], [*order, 0]].sum()
        if km < shortest.get(frozenset(order), np.inf) and is_in_time(problem, order):
            shortest[frozenset(order)] = km

    def fits(stops, vehicle):
        load = sum(problem.places[stop].demand for stop in stops)
        return load <= vehicle.capacity and shortest[stops] <= vehicle.range_km

    bus, van = ([stops for stops in shortest if fits(stops, vehicle)] for vehicle in problem.vehicles)
    return problem, min((6 - len(a | b), shortest[a] + shortest[b]) for a in bus for b in van if not a & b)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_small_problems_are_solved_exactly(method, seed):
    problem, (unserved, km) = optimum(seed)
    result = solve(problem, method, 0.03)
    assert (len(result.unserved), result.km) == (unserved, pytest.approx(km, abs=1e-3))


@pytest.mark.parametrize("method", METHODS)
def test_every_rule_holds_in_rush_hour_with_too_few_vehicles(method):
    problem = random_problem(1, 25)
    result = solve(problem, method, 0.03)
    assert violations(problem, result) == []
    assert len(result.routes) == 3
    assert result.served >= 10
    assert len(result.unserved) == 25 - result.served > 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_solomon_comes_close_to_the_best_known(method):
    problem = read_solomon(shared_file("routing/solomon/C103.txt").read_bytes(), "C103.txt")
    result = solve(problem, method, 0.35)
    assert not result.unserved
    assert 826.3 - 1e-6 <= result.km < 826.3 * 1.02


@pytest.mark.parametrize("seed", range(20))
def test_any_genes_are_repaired_to_a_valid_plan(seed):
    problem, random = random_problem(seed, 15), np.random.default_rng(seed)
    search = Search(problem, "ga", seed, Control(1))
    routes = [PlannedRoute(int(random.integers(2)), tuple(random.choice(search.stops, 7))) for _ in range(6)]
    for plan in (search.repaired(routes), search.advance(100, 1.0), search.repaired(search.split(search.stops))):
        result = search.result(plan)
        assert violations(problem, result) == []
        assert plan.cost == pytest.approx(result.km + search.model.penalty * (len(search.stops) - result.served))


def test_pyvrp_improves_a_first_plan_of_a_mixed_fleet():
    problem = random_problem(2, 30, [Vehicle("bus", 20, 60, 2), Vehicle("van", 8, 70)], rush_hour=False)
    search = Search(problem, "auto", 0, Control(1))
    first = search.best
    improve_with_pyvrp(search, until=0.3)
    assert search.result(search.best).km < search.distance(first)


def test_split_cuts_an_order_where_it_costs_least():
    search = Search(on_a_line([{"demand": 1}] * 3, (Vehicle("van", 2),)), "pmx", 0, Control(1))
    assert [route.stops for route in search.split([1, 2, 3])] == [(2, 3), (1,)]


def test_pmx_keeps_a_segment_and_maps_the_rest():
    assert partially_mapped([1, 2, 3, 4, 5, 6], [3, 6, 4, 1, 2, 5], 2, 4) == [1, 6, 3, 4, 2, 5]


def test_the_reference_set_has_the_best_plans_and_a_bad_but_different_one():
    orders = [(1, 2, 3, 4, 5, 6, *tail) for tail in permutations((7, 8, 9, 10))] + [tuple(range(10, 0, -1))]
    plans = [Plan(cost, genes_of([PlannedRoute(0, order)])) for cost, order in enumerate(orders)]
    chosen = reference_set(plans)
    assert chosen[:6] == [*plans[:5], plans[-1]]
    assert len(chosen) == 10
    assert all(one.difference(two) for one, two in combinations(chosen, 2))


@pytest.mark.parametrize("method", METHODS)
def test_stopping_at_once_still_gives_routes(method):
    problem, seen = random_problem(3, 12, [Vehicle("van", 8)]), []
    result = solve(problem, method, 60, on_progress=seen.append, should_stop=lambda: True)
    assert result.served == seen[0].best_result().served == 12
    assert result.seconds < 1


def test_a_seed_repeats_its_search():
    problem = random_problem(4, 40, [Vehicle("van", 12)])
    one, two = (solve(problem, "ga", 0.01, seed=7) for _ in range(2))
    assert one.routes == two.routes


def test_a_result_survives_json():
    result = solve(random_problem(1, 25), "lahc", 0.01)
    assert ServiceResult.from_json(json.loads(json.dumps(result.to_json(), allow_nan=False))) == result


def test_an_unknown_method_is_refused():
    with pytest.raises(InputError, match="no method 'tabu'; choose from auto, ga"):
        solve(on_a_line([{"opens": 8 * HOUR}]), "tabu")

"""The least that each link can cost in any valid schedule, and a search of all links for the cheapest.

Batteries, plugs and opening hours are left out, and each link has the depot that suits it best.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from scheduling.engine.bounds.diesel import quickest_seconds
from scheduling.engine.model.charging import least_by_way_of
from scheduling.engine.objective import CostWeights, weights_of
from scheduling.engine.problem import Problem
from scheduling.engine.solution.blocks import set_depot
from scheduling.engine.solution.buses import as_depot
from scheduling.engine.solution.gaps import may_link
from scheduling.engine.solution.plugs import visit
from scheduling.engine.solution.prices import link_cost
from scheduling.engine.solution.stands import may_stand, stand_seconds, stands_at_depot
from scheduling.engine.solution.state import NONE, PARKED, Solution, empty_solution
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.jit import kernel, step
from turnus.base.jit.reference import ByReference
from turnus.base.ranking import insert_ranked

TRIPS_AT_ONCE = 2000  # so that a stop is heard soon


@dataclass(frozen=True)
class _Floors(ByReference):
    """Parts of two floors under a link's reduced cost, which rule most links out at a glance."""

    standing_from: Floats  # by the first trip, for a bus that is paid throughout
    standing_to: Floats  # by the second
    parking_from: Floats  # for one that parks
    parking_to: Floats
    least_standing_to: Floats  # of each trip and all later ones
    least_parking_to: Floats
    routes: Ints
    prices: Floats  # of each trip as the second
    has_shortcut: Flags  # by two places: a detour by a charger may be cheaper, or the only way


class RelaxedLinks:
    """The problem's trips must be in order of departure."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.weights, self._solution = problem, weights_of(problem), empty_solution(problem)
        self._random = np.random.default_rng(0)
        trips, seconds = problem.trips, quickest_seconds(problem)
        chargers, depots = ([site.place for site in sites] for sites in (problem.chargers, problem.depots))
        km = np.minimum(problem.deadhead_km, least_by_way_of(problem.deadhead_km, chargers))
        self._has_shortcut = (km < problem.deadhead_km) | (seconds < problem.deadhead_seconds)
        self._has_shortcut |= problem.settings.longest_stand is not None
        runs = self.weights.empty_km * km + self.weights.paid_hour / 3600 * seconds
        self.trip_costs = self.weights.paid_hour / 3600 * (trips.arrival - trips.departure)
        self._to_depot = runs[:, depots].min(axis=1)[trips.destination]
        self._from_depot = runs[depots].min(axis=0)[trips.origin] + self.trip_costs

    def end_costs(self) -> tuple[Floats, Floats]:
        """Returns the cost of a pull-out to each trip, without the bus, and of a pull-in. Either may be infinite."""
        pull_outs, pull_ins = np.full((2, len(self.problem.trips)), np.inf)
        _price_ends(self._solution, self.weights._replace(bus_day=0.0), pull_outs, pull_ins)
        return pull_outs, pull_ins

    def costs(self, firsts: Ints, seconds: Ints) -> Floats:
        """Returns the cost of each link, which is infinite if no bus can make it."""
        costs = np.empty(len(firsts))
        _price_links(self._solution, self.weights, self._has_shortcut, firsts.copy(), seconds.copy(), costs)
        return costs

    def cheapest(
        self, prices: Floats, ceilings: Floats, count: int, spread: float, should_stop: Callable[[], bool]
    ) -> tuple[Ints, Floats]:
        """Returns each trip's successors of least cost less their price, and the least such figure.

        Only figures below the trip's ceiling count, and it is returned if there is none. Chance shrinks each one's
        distance from the ceiling by up to the share `spread`, so that similar trips do not all pick the same ones.
        A trip that a stop leaves out has no successors, and minus infinity as its figure.
        """
        trips, per_second = self.problem.trips, self.weights.paid_hour / 3600
        paid_until = (per_second * trips.arrival).astype(np.float64)
        standing_to, parking_to = paid_until - prices, self._from_depot - prices
        floors = _Floors(
            -paid_until,
            standing_to,
            self._to_depot,
            parking_to,
            np.minimum.accumulate(standing_to[::-1])[::-1].copy(),
            np.minimum.accumulate(parking_to[::-1])[::-1].copy(),
            self._solution.nodes["route"][: len(trips)].copy(),
            prices.copy(),
            self._has_shortcut,
        )
        successors, least = np.full((len(trips), count), NONE), ceilings.copy()
        for first in range(0, len(trips), TRIPS_AT_ONCE):
            if first and should_stop():
                least[first:] = -np.inf
                break
            seed = int(self._random.integers(2**32))
            _find_cheapest(self._solution, self.weights, floors, spread, seed, first, successors, least)
        return successors, least


@step
def _least_cost(solution: Solution, weights: CostWeights, has_shortcut: Flags, first: int, second: int) -> float:
    least, before = np.inf, solution.nodes[first]
    if first >= second or not may_link(solution, first, second):
        return least
    ways = len(solution.chargers) if has_shortcut[before.destination, solution.nodes[second].origin] else 0
    for depot in range(solution.parking_depots):
        block = as_depot(solution, depot)
        for way in range(PARKED, ways):
            stand = stand_seconds(block, first, second, way)
            if stand < before.ready - before.arrival:
                continue
            # A bus that charges elsewhere can still do its standing at a depot where either trip has an end.
            can_wait_at_depot = way > NONE and stands_at_depot(block, first, second, NONE)
            if can_wait_at_depot or may_stand(block, first, second, way):
                cost = link_cost(block, weights, first, second, visit(way))
                if can_wait_at_depot and stand >= block.park_seconds and not stands_at_depot(block, first, second, way):
                    cost -= weights.paid_hour * stand / 3600
                least = min(least, cost)
    return least


@kernel
def _price_links(
    solution: Solution, weights: CostWeights, has_shortcut: Flags, firsts: Ints, seconds: Ints, costs: Floats
) -> None:
    for index in range(len(costs)):
        costs[index] = _least_cost(solution, weights, has_shortcut, firsts[index], seconds[index])


@kernel
def _price_ends(solution: Solution, weights: CostWeights, pull_outs: Floats, pull_ins: Floats) -> None:
    head = solution.trips
    for depot in range(len(solution.depot_places)):
        set_depot(solution, head, depot)
        for trip in range(solution.trips):
            for way in range(NONE, len(solution.chargers)):
                if may_link(solution, head, trip):
                    pull_outs[trip] = min(pull_outs[trip], link_cost(solution, weights, head, trip, visit(way)))
                if may_link(solution, trip, head):
                    pull_ins[trip] = min(pull_ins[trip], link_cost(solution, weights, trip, head, visit(way)))


@kernel
def _find_cheapest(
    solution: Solution,
    weights: CostWeights,
    floors: _Floors,
    spread: float,
    seed: int,
    start: int,
    successors: Ints,
    least: Floats,
) -> None:
    random.seed(seed)
    ranks = np.empty(successors.shape[1])
    for first in range(start, min(start + TRIPS_AT_ONCE, solution.trips)):
        ceiling, standing, parking = least[first], floors.standing_from[first], floors.parking_from[first]
        ranks[:] = ceiling
        ready, route = solution.nodes[first].ready, floors.routes[first]
        parked_by = solution.nodes[first].arrival + solution.park_seconds
        for second in range(first + 1, solution.trips):
            worst = ranks[len(ranks) - 1]
            if min(standing + floors.least_standing_to[second], parking + floors.least_parking_to[second]) >= worst:
                break
            worst -= weights.route_change if floors.routes[second] != route else 0.0
            may_stand_there, may_park = (
                standing + floors.standing_to[second] < worst,
                parking + floors.parking_to[second] < worst,
            )
            if not (may_stand_there or may_park):
                continue
            if solution.nodes[second].departure >= (ready if may_stand_there else parked_by):
                reduced = _least_cost(solution, weights, floors.has_shortcut, first, second) - floors.prices[second]
                if reduced < ceiling:
                    least[first] = min(least[first], reduced)
                    insert_ranked(
                        successors[first], ranks, second, reduced + spread * random.random() * (ceiling - reduced)
                    )

"""A lower bound on the cost of a day, and the blocks that would reach it if batteries set no limit.

Every price belongs to one link, so the cheapest day without batteries is a flow: each trip sends its bus to a later
trip or home, and each gets one from an earlier trip or a depot. The flow is solved on a few links for each trip, and
links that its prices favour are added until there are none. The bound is the Lagrangian value of those prices over all
links, so it holds at every step, whatever the flow.
"""

from collections.abc import Callable

import numpy as np

from scheduling.engine.bounds.best_case import least_full_batteries
from scheduling.engine.bounds.diesel import quickest_seconds
from scheduling.engine.bounds.min_cost_flow import arcs_of, balance, reduced_costs
from scheduling.engine.bounds.relaxed_links import RelaxedLinks
from scheduling.engine.problem import Problem
from scheduling.engine.solution.matching import NONE, most_links
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records

FIRST_LINKS, NEW_LINKS = 8, 6  # for each trip
SPREAD = 0.5
LEAST_GAIN = 1e-7  # of a link that is worth adding


class CostRelaxation:
    """The problem's trips must be in order of departure.

    The nodes are the trips' arrivals, then their departures, then all pull-ins, and last all pull-outs.
    """

    def __init__(self, problem: Problem, should_stop: Callable[[], bool] = lambda: False) -> None:
        self.problem, self.links, self._count = problem, RelaxedLinks(problem), len(problem.trips)
        count, weights = self._count, self.links.weights
        self._home, self._out = 2 * count, 2 * count + 1
        pull_outs, pull_ins = self.links.end_costs()
        ends = np.concatenate([pull_outs, pull_ins])
        # It stands for a rule that must be broken, so that a flow always exists. A lower cost keeps the bound sound.
        self._prohibitive = 100 * (ends[np.isfinite(ends)].max(initial=0.0) + sum(weights) + 1)
        self._pull_outs, self._pull_ins = (np.minimum(costs, self._prohibitive) for costs in (pull_outs, pull_ins))
        self._batteries = least_full_batteries(problem)

        trips = np.arange(count)
        self._potentials = np.concatenate([-self._pull_ins, self._pull_outs + weights.bus_day, [0, weights.bus_day]])
        self._arcs = np.concatenate(
            [arcs_of(trips, self._home, self._pull_ins), arcs_of(self._out, count + trips, self._pull_outs, flow=1)]
        )
        nearest, _ = self.links.cheapest(
            self.links.trip_costs, np.full(count, self._prohibitive), FIRST_LINKS, 0.0, should_stop
        )
        self._add_links(nearest)
        if not should_stop():
            self._add_links(most_links(problem, quickest_seconds(problem))[:, None])

    def solve(self, fewest: int, most: int | None, should_stop: Callable[[], bool]) -> float:
        """Returns a bound for schedules with `fewest` to `most` buses. It is the flow's cost unless it was stopped."""
        count, most = self._count, self._count if most is None else min(most, self._count)
        fewest, bound = min(fewest, most), 0.0
        supplies = np.concatenate([np.ones(count, np.int64), np.full(count, -1), [-fewest, fewest]])
        while True:
            buses = self._bus_arcs(fewest, most)
            arcs = np.concatenate([self._arcs, buses])
            is_solved = balance(arcs, supplies, self._potentials, should_stop)
            self._arcs = arcs[: -len(buses)]
            ceilings = -self._potentials[:count] - LEAST_GAIN
            better, least = self.links.cheapest(self._prices, ceilings, NEW_LINKS, SPREAD, should_stop)
            bound = max(bound, self._lagrangian(least, fewest, most))
            if not is_solved or should_stop() or (better == NONE).all():
                return bound
            self._add_links(better)

    @property
    def successors(self) -> Ints:
        """The trip after each trip in the flow, or NONE."""
        used = self._arcs[2 * self._count :][self._arcs["flow"][2 * self._count :] > 0]
        used = used[np.unique(used["head"], return_index=True)[1]]  # a flow that was stopped may enter a trip twice
        successors = np.full(self._count, NONE)
        successors[used["tail"]] = used["head"] - self._count
        return successors

    def promising_links(self, count: int, should_stop: Callable[[], bool]) -> tuple[Ints, Ints, Floats]:
        """Returns about so many links from each trip, as first trips, second trips and reduced costs."""
        seconds, _ = self.links.cheapest(
            self._prices, np.full(self._count, self._prohibitive), count, 1e-7, should_stop
        )
        arcs = self._link_arcs(seconds)
        return arcs["tail"], arcs["head"] - self._count, reduced_costs(arcs, self._potentials)

    @property
    def _prices(self) -> Floats:
        return self._potentials[self._count : 2 * self._count]

    def _fleet_cost(self, buses: Ints) -> Floats:
        """Returns the buses' price, and that of the sessions for the energy that they cannot leave the depot with."""
        weights = self.links.weights
        return weights.bus_day * buses + weights.session * np.maximum(self._batteries - buses, 0)

    def _bus_arcs(self, fewest: int, most: int) -> Records:
        """Returns arcs for the buses beyond the fewest, with the flows that they had."""
        steps = np.array([fewest, min(max(self._batteries, fewest), most), most])
        costs = np.append(self.links.weights.bus_day - np.array([self.links.weights.session, 0]), self._prohibitive)
        capacities = np.append(np.diff(steps), self._count)
        used = int(self._arcs["flow"][: self._count].sum()) - fewest
        return arcs_of(self._home, self._out, costs, capacities, np.clip(used - (steps - fewest), 0, capacities))

    def _link_arcs(self, successors: Ints) -> Records:
        firsts, columns = np.nonzero(successors != NONE)
        seconds = successors[firsts, columns]
        arcs = arcs_of(firsts, self._count + seconds, self.links.costs(firsts, seconds))
        return arcs[np.isfinite(arcs["cost"])]

    def _add_links(self, successors: Ints) -> None:
        """Adds the arcs, and raises the potentials of their tails so that none has a negative reduced cost."""
        arcs = self._link_arcs(successors)
        np.maximum.at(self._potentials, arcs["tail"], self._potentials[arcs["head"]] - arcs["cost"])
        self._arcs = np.concatenate([self._arcs, arcs])

    def _lagrangian(self, least_links: Floats, fewest: int, most: int) -> float:
        """Returns the least cost if every rule that joins two trips is priced, and no longer enforced."""
        home, out, fleets = self._potentials[self._home], self._potentials[self._out], np.arange(fewest, most + 1)
        arrivals = np.minimum(least_links, self._pull_ins - home).sum()
        departures = np.minimum(self._prices, self._pull_outs + out).sum()
        return float(arrivals + departures + (self._fleet_cost(fleets) + (home - out) * fleets).min())

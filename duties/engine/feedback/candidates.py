"""The swaps of tails that the timetable allows, with an estimate of their cost by which to choose among them."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drafts.engine import DraftState
from scheduling.engine.day_cost.lateness import KnockOn, Link
from turnus.base.arrays import Flags, Floats, Ints

DEPOT = -1  # in place of a trip, before a block's first and after its last
PARTNERS = 12  # for each gap


class Gap(NamedTuple):
    """The trips on either side of a point at which a block can be cut."""

    before: int
    after: int


class Swap(NamedTuple):
    extra_cost: float  # in money, with the time of empty runs as paid
    one: Gap
    other: Gap


class Gaps:
    """Holds every gap that no lock closes, in columns."""

    def __init__(self, draft: DraftState, paid_hour: float, most_extra_minutes: float, urgent: Collection[str]) -> None:
        problem, prices, trips = draft.workspace.problem, draft.workspace.prices, draft.workspace.problem.trips
        self._problem, self._prices, self._plans_parking = problem, prices, problem.plans_parking
        self._knock_on = KnockOn(problem)
        self._run_cost = prices.empty_km * problem.deadhead_km + paid_hour * problem.deadhead_seconds / 3600
        columns = np.array(list(_open_gaps(draft)), dtype=np.int64).reshape(-1, 4).T.copy()
        self._block, self._depot, self._before, self._after = columns
        is_urgent = np.array([name in urgent for name in draft.blocks], dtype=bool)
        self._most_extra = np.where(is_urgent[self._block], np.inf, most_extra_minutes * paid_hour / 60)
        self._opens = np.where(self._before == DEPOT, -np.inf, problem.ready[self._before])
        self._closes = np.where(self._after == DEPOT, np.inf, trips.departure[self._after])
        self._here = np.where(self._before == DEPOT, self._depot, trips.destination[self._before])
        self._there = np.where(self._after == DEPOT, self._depot, trips.origin[self._after])
        self._is_end = (self._before == DEPOT) | (self._after == DEPOT)
        self._routes = np.unique(trips.routes, return_inverse=True)[1]
        self._own_cost, self._own_parks = self._links(np.arange(len(self)), np.arange(len(self)))
        self._own_late_cost = np.array(list(map(self._late_cost, self._before.tolist(), self._after.tolist())))

    def __len__(self) -> int:
        return len(self._block)

    def swaps(self, gap: int) -> Iterator[Swap]:
        """Yields the most promising swaps of one gap with those of other blocks."""
        others = self._partners(gap)
        (onward, onward_parks), (back, back_parks) = self._links(gap, others), self._links(others, gap)
        extra = onward + back - self._own_cost[gap] - self._own_cost[others]
        # Drivers have the same work whichever bus leaves the depot next.
        extra[onward_parks & back_parks & self._own_parks[gap] & self._own_parks[others]] = np.inf
        most_late_saved = self._own_late_cost[gap] + self._own_late_cost[others]
        hopeful = np.flatnonzero(extra - most_late_saved < self._most_extra[gap])
        for index in hopeful[np.argsort(extra[hopeful])[:PARTNERS]]:
            one, other = sorted(Gap(self._before.item(each), self._after.item(each)) for each in (gap, others[index]))
            late_cost = self._late_cost(one.before, other.after) + self._late_cost(other.before, one.after)
            if (cost := float(extra[index] + late_cost - most_late_saved[index])) < self._most_extra[gap]:
                yield Swap(round(cost, 6), one, other)

    def _partners(self, gap: int) -> Ints:
        """Returns the gaps of other blocks where each bus has the time to go on with the other's tail."""
        meets = (self._opens <= self._closes[gap]) & (self._opens[gap] <= self._closes)
        # A swap of two ends would leave a block empty, or only exchange the ids.
        others = np.flatnonzero(meets & (self._block != self._block[gap]) & ~(self._is_end & self._is_end[gap]))
        seconds, here, there = self._problem.deadhead_seconds, self._here, self._there
        others = others[self._opens[gap] + seconds[here[gap]][there[others]] <= self._closes[others]]
        return others[self._opens[others] + seconds[:, there[gap]][here[others]] <= self._closes[gap]]

    def _links(self, heads: Ints | int, tails: Ints | int) -> tuple[Floats, Flags]:
        """Returns what it costs to go on from each head with its tail, and whether that is by way of the depot."""
        before, after, depot = self._before[heads], self._after[tails], self._depot[heads]
        here, there = self._here[heads], np.where(after == DEPOT, depot, self._there[tails])
        seconds, is_end = self._problem.deadhead_seconds, (before == DEPOT) | (after == DEPOT)
        at_depot = self._closes[tails] - self._opens[heads] - seconds[here, depot] - seconds[depot, there]
        parks = is_end | ((at_depot >= self._prices.park_seconds) & self._plans_parking)
        runs = np.where(parks, self._run_cost[here, depot] + self._run_cost[depot, there], self._run_cost[here, there])
        return runs + self._prices.route_change * (~is_end & (self._routes[before] != self._routes[after])), parks

    def _late_cost(self, before: int, after: int) -> float:
        if DEPOT in (before, after):
            return 0.0
        trips = self._problem.trips
        run = self._problem.deadhead_seconds.item(trips.destination.item(before), trips.origin.item(after))
        slack = max(trips.departure.item(after) - trips.arrival.item(before) - run, 0)
        return self._prices.late_minute * self._knock_on.minutes(Link(before, slack))


def _open_gaps(draft: DraftState) -> Iterator[tuple[int, int, int, int]]:
    """Yields the block's number, the place of its depot, and the trips on either side."""
    workspace = draft.workspace
    for number, block in enumerate(draft.blocks.values()):
        depot = workspace.problem.depots[workspace.depots_by_place[block.block.activities[0].from_place]].place
        for before, after in () if block.locked else pairwise(["", *block.trips, ""]):
            if (before, after) not in block.locked_links:
                yield number, depot, workspace.trips.get(before, DEPOT), workspace.trips.get(after, DEPOT)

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
        self._problem, self._prices, self._paid_hour = draft.workspace.problem, draft.workspace.prices, paid_hour
        self._knock_on, trips = KnockOn(self._problem), self._problem.trips
        columns = np.array(list(_open_gaps(draft)), dtype=np.int64).reshape(-1, 4).T.copy()
        self._block, self._depot, self._before, self._after = columns
        is_urgent = np.array([name in urgent for name in draft.blocks], dtype=bool)
        self._most_extra = np.where(is_urgent[self._block], np.inf, most_extra_minutes * paid_hour / 60)
        self._opens = np.where(self._before == DEPOT, -np.inf, self._problem.ready[self._before])
        self._closes = np.where(self._after == DEPOT, np.inf, trips.departure[self._after])
        self._is_end = (self._before == DEPOT) | (self._after == DEPOT)
        self._routes = np.unique(trips.routes, return_inverse=True)[1]
        self._own_cost, self._own_parks = self._links(np.arange(len(self)), np.arange(len(self)))

    def __len__(self) -> int:
        return len(self._block)

    def swaps(self, gap: int) -> Iterator[Swap]:
        """Yields the most promising swaps of one gap with those of other blocks."""
        meets = (self._opens <= self._closes[gap]) & (self._opens[gap] <= self._closes)
        # A swap of two ends would leave a block empty, or only exchange the ids.
        others = np.flatnonzero(meets & (self._block != self._block[gap]) & ~(self._is_end & self._is_end[gap]))
        own = np.full(len(others), gap)
        (onward, onward_parks), (back, back_parks) = self._links(own, others), self._links(others, own)
        extra = onward + back - self._own_cost[gap] - self._own_cost[others]
        # Drivers have the same work whichever bus leaves the depot next.
        extra[onward_parks & back_parks & self._own_parks[gap] & self._own_parks[others]] = np.inf
        for index in np.argsort(extra)[: min(PARTNERS, np.isfinite(extra).sum())]:
            one, other = sorted(Gap(self._before.item(each), self._after.item(each)) for each in (gap, others[index]))
            late_cost = self._late_cost(one.before, other.after) + self._late_cost(other.before, one.after)
            cost = extra.item(index) + late_cost - self._late_cost(*one) - self._late_cost(*other)
            if cost < self._most_extra[gap]:
                yield Swap(round(cost, 6), one, other)

    def _links(self, heads: Ints, tails: Ints) -> tuple[Floats, Flags]:
        """Returns what it costs to go on from each head with its tail, and whether that is by way of the depot."""
        problem, trips, depot = self._problem, self._problem.trips, self._depot[heads]
        before, after, seconds = self._before[heads], self._after[tails], problem.deadhead_seconds
        here = np.where(before == DEPOT, depot, trips.destination[before])
        there = np.where(after == DEPOT, depot, trips.origin[after])
        time, is_end = self._closes[tails] - self._opens[heads], (before == DEPOT) | (after == DEPOT)
        at_depot = time - seconds[here, depot] - seconds[depot, there]
        parks = is_end | (problem.plans_parking & (at_depot >= self._prices.park_seconds))
        cost = np.where(parks, self._runs(here, depot) + self._runs(depot, there), self._runs(here, there))
        cost += self._prices.route_change * (~is_end & (self._routes[before] != self._routes[after]))
        return np.where(time >= seconds[here, there], cost, np.inf), parks

    def _runs(self, origins: Ints, destinations: Ints) -> Floats:
        km, seconds = self._problem.deadhead_km[origins, destinations], self._problem.deadhead_seconds
        return self._prices.empty_km * km + self._paid_hour * seconds[origins, destinations] / 3600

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

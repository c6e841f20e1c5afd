"""The cheapest depot and chargers for a sequence of trips, by label setting along its gaps."""

from typing import NamedTuple

import numpy as np

from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.blocks import set_depot
from scheduling.engine.solution.buses import as_depot
from scheduling.engine.solution.charge import level_after, most_gain, seconds_between
from scheduling.engine.solution.gaps import (
    charging_window,
    direct_kwh,
    has_time_to_charge,
    leg_kwh,
    trip_kwh,
)
from scheduling.engine.solution.plugs import has_plug, longest_free_seconds, visit
from scheduling.engine.solution.prices import least_link_cost, link_cost, service_price, usual_way
from scheduling.engine.solution.stands import can_park, is_between_trips
from scheduling.engine.solution.state import NONE, PARKED, Solution
from turnus.base.arrays import Ints
from turnus.base.jit import Records, inline, step

MOST_LABELS = 10  # after each gap; beyond that, near twins are merged

# One way through the gaps so far. `extra` is its cost beyond the usual way through each.
LABEL = np.dtype([("extra", "f8"), ("level", "f8"), ("parent", "i8"), ("charger", "i8")])


class Draft(NamedTuple):
    """A block that is not linked yet: a spare head node, its trips, and that head again."""

    nodes: Ints
    chargers: Ints  # for each gap


class Totals(NamedTuple):
    """The figures of a draft that takes the usual way through each gap between its trips."""

    gaps: int
    cost: float
    kwh: float


def new_draft(solution: Solution) -> Draft:
    return Draft(np.empty(solution.trips + 2, dtype=np.int64), np.empty(solution.trips + 1, dtype=np.int64))


def new_labels(solution: Solution) -> Records:
    return np.recarray((solution.trips + 2, MOST_LABELS), LABEL)


@inline
def totals_of(solution: Solution, weights: CostWeights, draft: Draft, trips: int) -> Totals:
    draft.nodes[0] = draft.nodes[trips + 1] = solution.active_blocks[solution.size[0]]
    cost, kwh, per_km = 0.0, 0.0, service_price(solution, weights)
    for position in range(1, trips + 1):
        trip, following = draft.nodes[position], draft.nodes[position + 1]
        cost, kwh = cost + per_km * solution.nodes[trip].km, kwh + trip_kwh(solution, trip)
        if position < trips:
            way, way_cost = usual_way(solution, weights, trip, following)
            cost, kwh = cost + way_cost, kwh + _way_kwh(solution, trip, following, way)
    return Totals(trips + 1, cost, kwh)


@inline
def _way_kwh(solution: Solution, first: int, second: int, way: int) -> float:
    there, onward = leg_kwh(solution, first, second, way)
    return there + onward


@inline
def least_cost(solution: Solution, weights: CostWeights, draft: Draft, totals: Totals) -> tuple[int, float]:
    """Returns the cheapest depot, and the draft's cost from there if charging took no detour."""
    nearest, least = 0, np.inf
    for depot in range(len(solution.depot_places)):
        cost, _ = _straight_from(solution, weights, draft, totals, depot)
        if cost < least:
            nearest, least = depot, cost
    return nearest, least


@inline
def _straight_from(
    solution: Solution, weights: CostWeights, draft: Draft, totals: Totals, depot: int
) -> tuple[float, float]:
    if solution.parking_depots > 1 and depot != solution.depot:
        totals = _totals_at(solution, weights, draft, totals.gaps - 1, depot)
    head = draft.nodes[0]
    set_depot(solution, head, depot)
    first, last = draft.nodes[1], draft.nodes[totals.gaps - 1]
    ends = least_link_cost(solution, weights, head, first) + least_link_cost(solution, weights, last, head)
    kwh = totals.kwh + direct_kwh(solution, head, first) + direct_kwh(solution, last, head)
    return totals.cost + ends + weights.plug_kwh * max(kwh - solution.usable_kwh, 0.0), kwh


@step
def _totals_at(solution: Solution, weights: CostWeights, draft: Draft, trips: int, depot: int) -> Totals:
    return totals_of(as_depot(solution, depot), weights, draft, trips)


@step
def plan_charging(
    solution: Solution,
    weights: CostWeights,
    draft: Draft,
    totals: Totals,
    own: tuple[int, int],
    budget: float,
    labels: Records,
) -> tuple[int, float]:
    """Fills in the draft's chargers, and returns its depot and cost, or NONE if it cannot keep to the budget.

    The draft is for the first block in `own`, which keeps its depot if depots have capacities. Plug time
    that either block holds counts as free.
    """
    nearest, _ = least_cost(solution, weights, draft, totals)
    if solution.has_capacities:
        nearest = solution.blocks[own[0]].depot
    chosen = NONE
    for turn in range(1 if solution.has_capacities else len(solution.depot_places)):
        depot = (nearest + turn) % len(solution.depot_places)
        cost, kwh = _straight_from(solution, weights, draft, totals, depot)
        if cost <= budget:
            extra = _search(as_depot(solution, depot), weights, draft, totals.gaps, kwh, own, budget - cost, labels)
            if cost + extra <= budget:
                chosen, budget = depot, cost + extra
    return chosen, budget


@step
def _search(
    solution: Solution,
    weights: CostWeights,
    draft: Draft,
    gaps: int,
    kwh: float,
    own: tuple[int, int],
    slack: float,
    labels: Records,
) -> float:
    labels[0, 0].extra, labels[0, 0].level, count, least = 0.0, solution.usable_kwh, 1, 0.0
    per_missing = weights.missing_kwh - weights.plug_kwh
    for gap in range(gaps):
        first, second = draft.nodes[gap], draft.nodes[gap + 1]
        usual, usual_cost = usual_way(solution, weights, first, second)
        usual_kwh, next_kwh, made = _way_kwh(solution, first, second, usual), trip_kwh(solution, second), 0
        first_way = PARKED if can_park(solution, first, second) else NONE
        for charger in range(first_way, len(solution.chargers) if has_time_to_charge(solution, first, second) else 0):
            there, onward = leg_kwh(solution, first, second, charger)
            extra, seconds = 0.0, 0
            if charger != usual:
                detour_kwh = there + onward - usual_kwh
                extra = link_cost(solution, weights, first, second, visit(charger)) - usual_cost
                extra += weights.plug_kwh * detour_kwh
                if least + extra > slack:
                    continue
                if has_plug(charger):
                    seconds = _plug_seconds(solution, first, second, charger, own)
                    if seconds == 0 or most_gain(solution, charger, seconds) <= detour_kwh:
                        continue
            for parent in range(count):
                level, missing, paid = labels[gap, parent].level, 0.0, 0.0
                if charger != usual and level >= kwh:
                    continue
                if charger != NONE:
                    missing, level = max(there - level, 0.0), max(level - there, 0.0)
                if has_plug(charger):
                    paid = _paid_charging(solution, weights, first, second, charger, level, kwh - usual_kwh + onward)
                    level = level_after(solution, charger, seconds, level)
                level -= onward + next_kwh
                missing += max(-level, 0.0)
                total = labels[gap, parent].extra + extra + paid + per_missing * missing
                if total <= slack:
                    made = _keep(labels, gap + 1, made, total, max(level, 0.0), parent, charger)
        if made == 0:
            return np.inf
        count, kwh, least = made, kwh - usual_kwh - next_kwh, np.inf
        for index in range(count):
            if labels[gap + 1, index].extra < least:
                best, least = index, labels[gap + 1, index].extra
    for gap in range(gaps, 0, -1):
        draft.chargers[gap - 1], best = labels[gap, best].charger, labels[gap, best].parent
    return least


@inline
def _paid_charging(
    solution: Solution, weights: CostWeights, first: int, second: int, charger: int, level: float, need: float
) -> float:
    """Returns about what the driver's time costs in a session at either end of the day, which makes it longer."""
    if not solution.is_priced or is_between_trips(solution, first, second):
        return 0.0
    return weights.paid_hour / 3600 * seconds_between(solution, charger, level, min(need, solution.usable_kwh))


@inline
def _plug_seconds(solution: Solution, first: int, second: int, charger: int, own: tuple[int, int]) -> int:
    """Returns the length of the longest booking that the gap could have, or 0."""
    earliest, latest = charging_window(solution, first, second, charger)
    if latest <= earliest or solution.usable_kwh == 0:
        return 0
    seconds = longest_free_seconds(solution, charger, earliest, latest, own)
    return seconds if seconds >= solution.chargers[charger].shortest else 0


@inline
def _keep(labels: Records, row: int, count: int, extra: float, level: float, parent: int, charger: int) -> int:
    """Adds a label unless another is as cheap and as full, drops those it beats, and returns the new count."""
    index = 0
    while index < count:
        rival = labels[row, index]
        if rival.extra <= extra and rival.level >= level:
            return count
        if extra <= rival.extra and level >= rival.level:
            count -= 1
            labels[row, index] = labels[row, count]
        else:
            index += 1
    if count == MOST_LABELS:
        index = 0
        for other in range(count):
            if abs(labels[row, other].level - level) < abs(labels[row, index].level - level):
                index = other
    label = labels[row, index]
    label.extra, label.level, label.parent, label.charger = extra, level, parent, charger
    return max(count, index + 1)

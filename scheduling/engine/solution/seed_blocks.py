"""Blocks for trips that a bus can reach, or get home from, only by charging between other trips."""

from typing import NamedTuple

import numpy as np

from scheduling.engine.solution.blocks import close_block, link, open_block, set_depot
from scheduling.engine.solution.buses import set_bus
from scheduling.engine.solution.charge import level_after, level_before
from scheduling.engine.solution.gaps import can_follow, charging_window, free_session, leg_kwh, trip_kwh
from scheduling.engine.solution.plugs import book
from scheduling.engine.solution.recharge import recharge
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel, step

WORK_LIMIT = 200_000_000  # gaps looked at, which keeps this to about a second on any timetable


class _Ways(NamedTuple):
    """The best way to each trip from a depot, or from it to the depot, if plugs were always free."""

    spent: Floats  # battery used up on arrival, or needed on departure; infinite where there is no way
    neighbour: Ints  # the previous or next trip, or NONE for the depot
    charger: Ints  # in the gap towards that neighbour


@kernel
def open_seed_blocks(solution: Solution, stranded: Ints) -> None:
    """Opens a block of the solution's type around each of these trips for which free trips make one possible."""
    count, options = solution.trips, len(solution.chargers) + 1
    inward = _Ways(np.empty(count), np.empty(count, np.int64), np.empty(count, np.int64))
    onward = _Ways(np.empty(count), np.empty(count, np.int64), np.empty(count, np.int64))
    budget = WORK_LIMIT // len(solution.depot_places)
    reach = min(count, budget // (2 * count * options) + 1)
    for depot in range(len(solution.depot_places)):
        searches, outdated = max(budget // (2 * count * options * reach), 1), True
        for trip in stranded:
            if solution.nodes[trip].head != NONE:
                continue
            if outdated and searches > 0:
                _find_ways(solution, depot, reach, inward, -1)
                _find_ways(solution, depot, reach, onward, 1)
                searches, outdated = searches - 1, False
            if inward.spent[trip] + onward.spent[trip] - trip_kwh(solution, trip) <= solution.usable_kwh:
                outdated |= _open_seed_block(solution, depot, trip, inward, onward)


@step
def _find_ways(solution: Solution, depot: int, reach: int, ways: _Ways, direction: int) -> None:
    """Finds each trip's way from the depot (direction -1) or to it (1), over at most `reach` trips."""
    head = solution.active_blocks[solution.size[0]]
    set_depot(solution, head, depot)
    for count in range(solution.trips):
        trip = count if direction < 0 else solution.trips - 1 - count
        ways.spent[trip] = np.inf
        if solution.nodes[trip].head != NONE:
            continue
        for distance in range(min(count, reach) + 1):
            other, spent = head, 0.0
            if distance > 0:
                other = trip + direction * distance
                spent = ways.spent[other]
            first, second = (other, trip) if direction < 0 else (trip, other)
            if spent == np.inf or not can_follow(solution, first, second):
                continue
            for charger in range(NONE, len(solution.chargers)):
                total = _spent_across(solution, first, second, charger, spent, direction) + trip_kwh(solution, trip)
                if total <= solution.usable_kwh and total < ways.spent[trip] - 0.01:
                    ways.spent[trip], ways.charger[trip] = total, charger
                    ways.neighbour[trip] = other if distance > 0 else NONE


@inline
def _spent_across(solution: Solution, first: int, second: int, charger: int, spent: float, direction: int) -> float:
    there, onward = leg_kwh(solution, first, second, charger)
    if charger == NONE:
        return spent + onward
    far_leg, near_leg = (there, onward) if direction < 0 else (onward, there)
    earliest, latest = charging_window(solution, first, second, charger)
    spent += far_leg
    if latest <= earliest or spent > solution.usable_kwh:
        return np.inf
    if direction < 0:
        return (
            solution.usable_kwh
            - level_after(solution, charger, latest - earliest, solution.usable_kwh - spent)
            + near_leg
        )
    return level_before(solution, charger, latest - earliest, spent) + near_leg


@step
def _open_seed_block(solution: Solution, depot: int, trip: int, inward: _Ways, onward: _Ways) -> bool:
    if not (_is_free(solution, trip, inward) and _is_free(solution, trip, onward)):
        return False
    head = open_block(solution, depot)
    set_bus(solution, head, solution.bus)
    for ways, direction in ((inward, -1), (onward, 1)):
        node = trip
        while node != head:
            other = head if ways.neighbour[node] == NONE else ways.neighbour[node]
            first, second = (other, node) if direction < 0 else (node, other)
            link(solution, first, second)
            if ways.charger[node] != NONE:
                book(
                    solution,
                    first,
                    free_session(solution, first, second, ways.charger[node], 0.0, solution.usable_kwh),
                )
            node = other
    if recharge(solution, head):
        return True
    close_block(solution, head)
    return False


@step
def _is_free(solution: Solution, trip: int, ways: _Ways) -> bool:
    while trip != NONE and solution.nodes[trip].head == NONE:
        trip = ways.neighbour[trip]
    return trip == NONE

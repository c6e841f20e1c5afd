"""Blocks for trips that a bus can reach, or get home from, only by charging between other trips."""

from typing import NamedTuple

import numpy as np

from scheduling.engine.fleet.blocks import close_block, link, open_block, set_depot
from scheduling.engine.fleet.buses import set_bus
from scheduling.engine.fleet.charge import level_after, level_before
from scheduling.engine.fleet.gaps import can_follow, charging_window, free_session, leg_kwh, trip_kwh
from scheduling.engine.fleet.plugs import book
from scheduling.engine.fleet.recharge import recharge
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.arrays import Floats, Ints
from turnus.jit import inline, kernel, step

WORK_LIMIT = 200_000_000  # gaps looked at, which keeps this to about a second on any timetable


class _Ways(NamedTuple):
    """The best way to each trip from a depot, or from it to the depot, if plugs were always free."""

    spent: Floats  # battery used up on arrival, or needed on departure; infinite where there is no way
    neighbour: Ints  # the previous or next trip, or NONE for the depot
    charger: Ints  # in the gap towards that neighbour


@kernel
def escort_trips(fleet: Fleet, stranded: Ints) -> None:
    """Opens a block of the fleet's type round each of these trips for which free trips make one possible."""
    count, options = fleet.trips, len(fleet.chargers) + 1
    inward = _Ways(np.empty(count), np.empty(count, np.int64), np.empty(count, np.int64))
    onward = _Ways(np.empty(count), np.empty(count, np.int64), np.empty(count, np.int64))
    budget = WORK_LIMIT // len(fleet.depot_places)
    reach = min(count, budget // (2 * count * options) + 1)
    for depot in range(len(fleet.depot_places)):
        searches, outdated = max(budget // (2 * count * options * reach), 1), True
        for trip in stranded:
            if fleet.nodes[trip].head != NONE:
                continue
            if outdated and searches > 0:
                _find_ways(fleet, depot, reach, inward, -1)
                _find_ways(fleet, depot, reach, onward, 1)
                searches, outdated = searches - 1, False
            if inward.spent[trip] + onward.spent[trip] - trip_kwh(fleet, trip) <= fleet.usable_kwh:
                outdated |= _open_escort(fleet, depot, trip, inward, onward)


@step
def _find_ways(fleet: Fleet, depot: int, reach: int, ways: _Ways, direction: int) -> None:
    """Looking back (-1) or ahead (1) over at most `reach` trips. The two are mirror images."""
    head = fleet.roster[fleet.size[0]]
    set_depot(fleet, head, depot)
    for count in range(fleet.trips):
        trip = count if direction < 0 else fleet.trips - 1 - count
        ways.spent[trip] = np.inf
        if fleet.nodes[trip].head != NONE:
            continue
        for distance in range(min(count, reach) + 1):
            other, spent = head, 0.0
            if distance > 0:
                other = trip + direction * distance
                spent = ways.spent[other]
            first, second = (other, trip) if direction < 0 else (trip, other)
            if spent == np.inf or not can_follow(fleet, first, second):
                continue
            for charger in range(NONE, len(fleet.chargers)):
                total = _spent_across(fleet, first, second, charger, spent, direction) + trip_kwh(fleet, trip)
                if total <= fleet.usable_kwh and total < ways.spent[trip] - 0.01:
                    ways.spent[trip], ways.charger[trip] = total, charger
                    ways.neighbour[trip] = other if distance > 0 else NONE


@inline
def _spent_across(fleet: Fleet, first: int, second: int, charger: int, spent: float, direction: int) -> float:
    there, onward = leg_kwh(fleet, first, second, charger)
    if charger == NONE:
        return spent + onward
    far_leg, near_leg = (there, onward) if direction < 0 else (onward, there)
    earliest, latest = charging_window(fleet, first, second, charger)
    spent += far_leg
    if latest <= earliest or spent > fleet.usable_kwh:
        return np.inf
    if direction < 0:
        return fleet.usable_kwh - level_after(fleet, charger, latest - earliest, fleet.usable_kwh - spent) + near_leg
    return level_before(fleet, charger, latest - earliest, spent) + near_leg


@step
def _open_escort(fleet: Fleet, depot: int, trip: int, inward: _Ways, onward: _Ways) -> bool:
    if not (_is_free(fleet, trip, inward) and _is_free(fleet, trip, onward)):
        return False
    head = open_block(fleet, depot)
    set_bus(fleet, head, fleet.bus)
    for ways, direction in ((inward, -1), (onward, 1)):
        node = trip
        while node != head:
            other = head if ways.neighbour[node] == NONE else ways.neighbour[node]
            first, second = (other, node) if direction < 0 else (node, other)
            link(fleet, first, second)
            if ways.charger[node] != NONE:
                book(
                    fleet,
                    first,
                    free_session(fleet, first, second, ways.charger[node], 0.0, fleet.usable_kwh),
                )
            node = other
    if recharge(fleet, head):
        return True
    close_block(fleet, head)
    return False


@step
def _is_free(fleet: Fleet, trip: int, ways: _Ways) -> bool:
    while trip != NONE and fleet.nodes[trip].head == NONE:
        trip = ways.neighbour[trip]
    return trip == NONE

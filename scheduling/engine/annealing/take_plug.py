"""A bus takes plug time, and whoever held it makes the best of what is left."""

import random

from scheduling.engine.annealing.prices import Prices, cheapest_gap, gap_cost, pick, present_gap_cost
from scheduling.engine.fleet.blocks import replay
from scheduling.engine.fleet.buses import as_block_of
from scheduling.engine.fleet.gaps import charging_window, is_trip, seconds_to_reach
from scheduling.engine.fleet.plugs import (
    Booking,
    book,
    booking_after,
    first_ending_after,
    no_booking,
    release,
)
from scheduling.engine.fleet.state import FAR, NONE, Fleet
from turnus.jit import inline, step

DEPOT_WINDOW_SECONDS = 3 * 3600  # how long before its first trip or after its last a bus competes for a plug


@inline
def refit_gap(fleet: Fleet, prices: Prices, node: int) -> bool:
    """Adds, drops, lengthens or trims the gap's session, within free plug time, if that is cheaper."""
    fleet, holder = as_block_of(fleet, node), fleet.nodes[node]
    cost, held = present_gap_cost(fleet, prices, node), release(fleet, node)
    booking, new_cost = cheapest_gap(fleet, prices, node, holder.next, holder.level, fleet.nodes[holder.next].need)
    if new_cost > cost + 1e-9 or booking == held:
        book(fleet, node, held)
        return False
    book(fleet, node, booking)
    replay(fleet, holder.head)
    return True


@step
def take_plug(fleet: Fleet, prices: Prices, node: int, allowance: float) -> bool:
    fleet, nodes, holder = as_block_of(fleet, node), fleet.nodes, fleet.nodes[node]
    claim = _random_claim(fleet, node)
    if not _is_long_enough(fleet, claim):
        return False
    budget = allowance + present_gap_cost(fleet, prices, node)
    budget -= gap_cost(fleet, prices, node, holder.next, claim, holder.level, nodes[holder.next].need)
    if budget < 0:
        return False

    held = release(fleet, node)
    first = first_ending_after(fleet, claim.plug, claim.start)
    second = nodes[first].plug_next
    if nodes[first].start >= claim.end:
        book(fleet, node, claim)
        replay(fleet, holder.head)
        return True
    if nodes[second].start >= claim.end:
        second = NONE
    elif nodes[second].head == nodes[first].head or nodes[nodes[second].plug_next].start < claim.end:
        # The costs of two gaps of one block do not add up, so the claim stops short of the second.
        claim, second = Booking(claim.charger, claim.plug, claim.start, nodes[second].start), NONE
        if not _is_long_enough(fleet, claim):
            book(fleet, node, held)
            return False
        budget = allowance + gap_cost(fleet, prices, node, holder.next, held, holder.level, nodes[holder.next].need)
        budget -= gap_cost(fleet, prices, node, holder.next, claim, holder.level, nodes[holder.next].need)

    budget += present_gap_cost(fleet, prices, first)
    first_held, second_held = release(fleet, first), no_booking()
    if second != NONE:
        budget += present_gap_cost(fleet, prices, second)
        second_held = release(fleet, second)
    book(fleet, node, claim)
    budget -= _make_do(fleet, prices, first) + _make_do(fleet, prices, second)
    if budget >= 0:
        for changed in (node, first, second):
            if changed != NONE:
                replay(fleet, nodes[changed].head)
        return True
    for changed in (node, first, second):
        if changed != NONE:
            release(fleet, changed)
    book(fleet, node, held)
    book(fleet, first, first_held)
    book(fleet, second, second_held)
    return False


@inline
def _is_long_enough(fleet: Fleet, claim: Booking) -> bool:
    return claim.charger != NONE and claim.end - claim.start >= fleet.chargers[claim.charger].shortest


@step
def _make_do(fleet: Fleet, prices: Prices, node: int) -> float:
    if node == NONE:
        return 0.0
    fleet, holder = as_block_of(fleet, node), fleet.nodes[node]
    booking, cost = cheapest_gap(fleet, prices, node, holder.next, holder.level, fleet.nodes[holder.next].need)
    book(fleet, node, booking)
    return cost


@inline
def _random_claim(fleet: Fleet, node: int) -> Booking:
    """The gap's session made longer or moved, or a new one, in the time that the bus can be there."""
    holder, held = fleet.nodes[node], booking_after(fleet, node)
    keeps_plug = held.charger != NONE and random.random() < 0.6
    charger = held.charger if keeps_plug else pick(len(fleet.chargers))
    earliest, latest = charging_window(fleet, node, holder.next, charger)
    if latest <= earliest or (keeps_plug and not earliest <= held.start < latest):
        return no_booking()
    if not is_trip(fleet, node):
        earliest = max(earliest, latest - DEPOT_WINDOW_SECONDS)
    if not is_trip(fleet, holder.next):
        latest = min(latest, earliest + DEPOT_WINDOW_SECONDS)
    wanted = seconds_to_reach(fleet, node, holder.next, charger, holder.level, fleet.nodes[holder.next].need)
    if keeps_plug:
        lacking = wanted - (held.end - held.start)
        shift = 1 + pick(600)
        growth = min(lacking, shift if random.random() < 0.5 else FAR) if lacking > 0 else shift
        kept = 0 if lacking > 0 else shift
        if random.random() < 0.5:
            return Booking(charger, held.plug, max(held.start - growth, earliest), held.end - kept)
        return Booking(charger, held.plug, held.start + kept, min(held.end + growth, latest))
    seconds = min(wanted, latest - earliest)
    if random.random() < 0.3:
        seconds = 1 + pick(seconds)
    slack = latest - earliest - seconds
    start = earliest + min(max(pick(3 * slack) - slack, 0), slack)  # a third each: first, last, anywhere
    site = fleet.chargers[charger]
    return Booking(charger, site.first_plug + pick(site.plugs), start, start + seconds)

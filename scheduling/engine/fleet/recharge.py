"""Gives a block the charging it needs, and no more (thesis 4.4.2, the charging insertion heuristic)."""

from scheduling.engine.fleet.blocks import is_valid, replay
from scheduling.engine.fleet.buses import as_block_of
from scheduling.engine.fleet.gaps import cross_gap, free_session, join_cost, seconds_to_reach, trip_kwh
from scheduling.engine.fleet.plugs import Booking, book, booking_after, no_booking, release
from scheduling.engine.fleet.state import NONE, TOLERANCE_KWH, Fleet
from turnus.jit import step

SESSION_KM = 0.5  # what plugging in once more is worth in empty running


@step
def recharge(fleet: Fleet, head: int) -> bool:
    """Replays a changed block and books free plug time until it is valid. False if there is too little."""
    replay(fleet, head)
    while not is_valid(fleet, head):
        chosen, best, best_worth = NONE, no_booking(), 0.0
        node = head
        while True:
            booking, worth = _best_improvement(fleet, node)
            if worth > best_worth:
                chosen, best, best_worth = node, booking, worth
            node = fleet.nodes[node].next
            if node == head:
                break
        if chosen == NONE:
            return False
        release(fleet, chosen)
        book(fleet, chosen, best)
        replay(fleet, head)
    trim(fleet, head)
    return True


@step
def _best_improvement(fleet: Fleet, node: int) -> tuple[Booking, float]:
    """The session for this gap that makes up most missing energy for each km it adds."""
    fleet = as_block_of(fleet, node)
    following, held = fleet.nodes[node].next, booking_after(fleet, node)
    missing, km = join_cost(fleet, node, following, held)
    best, best_worth = no_booking(), 0.0
    if missing <= TOLERANCE_KWH / 10:
        return best, best_worth
    release(fleet, node)
    for charger in range(len(fleet.chargers)):
        booking = free_session(fleet, node, following, charger, fleet.nodes[node].level, fleet.nodes[following].need)
        still_missing, new_km = join_cost(fleet, node, following, booking)
        if still_missing < missing - TOLERANCE_KWH / 10:
            price = max(new_km - km, 0.0) + (SESSION_KM if held.charger == NONE else SESSION_KM / 10)
            if (missing - still_missing) / price > best_worth:
                best, best_worth = booking, (missing - still_missing) / price
    book(fleet, node, held)
    return best, best_worth


@step
def trim(fleet: Fleet, head: int) -> None:
    """Drops or shortens the sessions of a replayed block that hold a plug for longer than it needs."""
    fleet = as_block_of(fleet, head)
    node, level, changed = head, fleet.usable_kwh, False
    while True:
        holder = fleet.nodes[node]
        following = fleet.nodes[holder.next]
        if holder.charger != NONE:
            direct, _, _ = cross_gap(fleet, node, holder.next, no_booking(), level)
            seconds = seconds_to_reach(fleet, node, holder.next, holder.charger, level, following.need)
            seconds = max(seconds, fleet.chargers[holder.charger].shortest)
            if direct >= following.need:
                release(fleet, node)
                changed = True
            elif seconds < holder.end - holder.start:
                if node == head:
                    holder.start = holder.end - seconds
                else:
                    holder.end = holder.start + seconds
                changed = True
        level, _, _ = cross_gap(fleet, node, holder.next, booking_after(fleet, node), level)
        level, node = max(level - trip_kwh(fleet, holder.next), 0.0), holder.next
        if node == head:
            break
    if changed:
        replay(fleet, head)

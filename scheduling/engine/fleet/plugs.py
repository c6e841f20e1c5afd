"""Each plug's calendar. Sessions are booked only into free time, so a plug is never shared."""

from typing import NamedTuple

from scheduling.engine.fleet.state import FAR, HINT_SECONDS, HINTS, NONE, Fleet
from turnus.jit import inline, step


class Booking(NamedTuple):
    charger: int
    plug: int
    start: int
    end: int


@inline
def no_booking() -> Booking:
    return Booking(NONE, NONE, 0, 0)


@inline
def booking_after(fleet: Fleet, node: int) -> Booking:
    holder = fleet.nodes[node]
    if holder.charger == NONE:
        return no_booking()
    return Booking(holder.charger, holder.plug, holder.start, holder.end)


@inline
def plug_node(fleet: Fleet, plug: int) -> int:
    return len(fleet.blocks) + plug


@inline
def first_ending_after(fleet: Fleet, plug: int, moment: int) -> int:
    """The node with the plug's first session that ends after the moment, or else the plug's own node."""
    nodes, ring, hint = fleet.nodes, plug_node(fleet, plug), (moment // HINT_SECONDS) % HINTS
    node = fleet.hints[plug, hint]
    if nodes[node].plug != plug:
        node = ring
    while nodes[nodes[node].plug_previous].end > moment:
        node = nodes[node].plug_previous
    while node != ring and nodes[node].end <= moment:
        node = nodes[node].plug_next
    fleet.hints[plug, hint] = node
    return node


@step
def book(fleet: Fleet, node: int, booking: Booking) -> None:
    """Puts the session, if it is one, into the node's gap, which must be empty."""
    if booking.charger == NONE:
        return
    nodes, holder = fleet.nodes, fleet.nodes[node]
    later = first_ending_after(fleet, booking.plug, booking.start)
    earlier = nodes[later].plug_previous
    holder.charger, holder.plug, holder.start, holder.end = booking
    holder.plug_previous, holder.plug_next = earlier, later
    nodes[earlier].plug_next = nodes[later].plug_previous = node


@inline
def release(fleet: Fleet, node: int) -> Booking:
    """Empties the node's gap, and returns what it held."""
    booking, holder = booking_after(fleet, node), fleet.nodes[node]
    if booking.charger != NONE:
        fleet.nodes[holder.plug_previous].plug_next = holder.plug_next
        fleet.nodes[holder.plug_next].plug_previous = holder.plug_previous
        holder.charger = holder.plug = NONE
    return booking


@inline
def is_free(fleet: Fleet, booking: Booking) -> bool:
    return fleet.nodes[first_ending_after(fleet, booking.plug, booking.start)].start >= booking.end


@step
def best_free_slot(
    fleet: Fleet, charger: int, earliest: int, latest: int, seconds: int, before_first_trip: bool = False
) -> Booking:
    """The longest free stretch in the window, up to `seconds`, and of those the one with least waiting.

    Before its first trip a bus waits after the session, not before it.
    """
    nodes, site = fleet.nodes, fleet.chargers[charger]
    best, longest, least_wait = no_booking(), 0, 0
    for plug in range(site.first_plug, site.first_plug + site.plugs):
        node, opens = first_ending_after(fleet, plug, earliest), earliest
        while opens < latest:
            closes = min(nodes[node].start, latest)
            length = min(closes - opens, seconds)
            wait = latest - closes if before_first_trip else opens - earliest
            if length > longest or (length == longest and wait < least_wait):
                start = closes - length if before_first_trip else opens
                best, longest, least_wait = Booking(charger, plug, start, start + length), length, wait
                if length == seconds and wait == 0:
                    return best
            if closes == latest:
                break
            opens, node = nodes[node].end, nodes[node].plug_next
    return best if longest >= site.shortest else no_booking()


@inline
def longest_free_seconds(fleet: Fleet, charger: int, earliest: int, latest: int, own: tuple[int, int]) -> int:
    """The longest stretch on one plug in the window, if the blocks with the heads in `own` gave up theirs."""
    nodes, site, longest = fleet.nodes, fleet.chargers[charger], 0
    if site.plugs >= fleet.size[0] or latest - earliest > FAR // 2:
        return latest - earliest
    for plug in range(site.first_plug, site.first_plug + site.plugs):
        node, opens = first_ending_after(fleet, plug, earliest), earliest
        while nodes[node].start < latest:
            if nodes[node].head != own[0] and nodes[node].head != own[1]:
                longest, opens = max(longest, nodes[node].start - opens), nodes[node].end
            node = nodes[node].plug_next
        longest = max(longest, latest - opens)
        if longest == latest - earliest:
            break
    return longest

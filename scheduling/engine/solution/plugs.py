"""Each plug's calendar. Sessions are booked only into free time, so a plug is never shared."""

from typing import NamedTuple

from scheduling.engine.solution.state import FAR, HINT_SECONDS, HINTS, NONE, PARKED, Solution
from turnus.base.jit import inline, step


class Booking(NamedTuple):
    charger: int
    plug: int
    start: int
    end: int


@inline
def no_booking() -> Booking:
    return Booking(NONE, NONE, 0, 0)


@inline
def visit(charger: int) -> Booking:
    """Returns a booking of no length, which stands for the way by a charger, or by the depot, or straight on."""
    return Booking(charger, NONE, 0, 0)


@inline
def has_plug(charger: int) -> bool:
    """Whether a booking or a node with this charger holds a plug, and is neither empty nor parked."""
    return charger >= 0


@inline
def booking_after(solution: Solution, node: int) -> Booking:
    holder = solution.nodes[node]
    if not has_plug(holder.charger):
        return visit(holder.charger)
    return Booking(holder.charger, holder.plug, holder.start, holder.end)


@inline
def plug_node(solution: Solution, plug: int) -> int:
    return len(solution.blocks) + plug


@inline
def first_ending_after(solution: Solution, plug: int, moment: int) -> int:
    """Returns the node with the plug's first session that ends after the moment, or else the plug's own node."""
    nodes, ring, hint = solution.nodes, plug_node(solution, plug), (moment // HINT_SECONDS) % HINTS
    node = solution.hints[plug, hint]
    if nodes[node].plug != plug:
        node = ring
    while nodes[nodes[node].plug_previous].end > moment:
        node = nodes[node].plug_previous
    while node != ring and nodes[node].end <= moment:
        node = nodes[node].plug_next
    solution.hints[plug, hint] = node
    return node


@step
def book(solution: Solution, node: int, booking: Booking) -> None:
    """Puts the booking, if it is one, into the node's gap, which must be empty."""
    if not has_plug(booking.charger):
        if booking.charger == PARKED:
            solution.nodes[node].charger = PARKED
        return
    nodes, holder = solution.nodes, solution.nodes[node]
    later = first_ending_after(solution, booking.plug, booking.start)
    earlier = nodes[later].plug_previous
    holder.charger, holder.plug, holder.start, holder.end = booking
    holder.plug_previous, holder.plug_next = earlier, later
    nodes[earlier].plug_next = nodes[later].plug_previous = node


@inline
def release(solution: Solution, node: int) -> Booking:
    """Empties the node's gap, and returns what it held."""
    booking, holder = booking_after(solution, node), solution.nodes[node]
    if has_plug(booking.charger):
        solution.nodes[holder.plug_previous].plug_next = holder.plug_next
        solution.nodes[holder.plug_next].plug_previous = holder.plug_previous
    holder.charger = holder.plug = NONE
    return booking


@inline
def is_free(solution: Solution, booking: Booking) -> bool:
    return solution.nodes[first_ending_after(solution, booking.plug, booking.start)].start >= booking.end


@step
def best_free_slot(
    solution: Solution, charger: int, earliest: int, latest: int, seconds: int, before_first_trip: bool = False
) -> Booking:
    """Returns the longest free stretch in the window, up to `seconds`, and of those the one with least waiting.

    Before its first trip a bus waits after the session, not before it.
    """
    nodes, site = solution.nodes, solution.chargers[charger]
    best, longest, least_wait = no_booking(), 0, 0
    for plug in range(site.first_plug, site.first_plug + site.plugs):
        node, opens = first_ending_after(solution, plug, earliest), earliest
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
def longest_free_seconds(solution: Solution, charger: int, earliest: int, latest: int, own: tuple[int, int]) -> int:
    """Returns the longest stretch on one plug in the window, if the blocks in `own` gave up their sessions."""
    nodes, site, longest = solution.nodes, solution.chargers[charger], 0
    if site.plugs >= solution.size[0] or latest - earliest > FAR // 2:
        return latest - earliest
    for plug in range(site.first_plug, site.first_plug + site.plugs):
        node, opens = first_ending_after(solution, plug, earliest), earliest
        while nodes[node].start < latest:
            if nodes[node].head != own[0] and nodes[node].head != own[1]:
                longest, opens = max(longest, nodes[node].start - opens), nodes[node].end
            node = nodes[node].plug_next
        longest = max(longest, latest - opens)
        if longest == latest - earliest:
            break
    return longest

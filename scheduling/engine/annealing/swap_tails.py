"""Two blocks of one depot and one type trade everything after a gap."""

from scheduling.engine.annealing.prices import Prices, cheapest_gap, least_gap_cost, present_gap_cost
from scheduling.engine.fleet.blocks import link, replay
from scheduling.engine.fleet.buses import as_block_of
from scheduling.engine.fleet.plugs import book, release
from scheduling.engine.fleet.state import Fleet
from turnus.jit import inline, step


@inline
def swap_tails(fleet: Fleet, prices: Prices, one: int, other: int, allowance: float) -> bool:
    """`one` and `other` are the nodes before the gaps. Each must have time to reach the other's tail."""
    nodes = fleet.nodes
    tail, other_tail = nodes[one].next, nodes[other].next
    budget = allowance + present_gap_cost(fleet, prices, one) + present_gap_cost(fleet, prices, other)
    least_other = least_gap_cost(fleet, prices, other, tail)
    if least_gap_cost(fleet, prices, one, other_tail) + least_other > budget:
        return False

    fleet = as_block_of(fleet, one)
    held, other_held = release(fleet, one), release(fleet, other)
    booking, cost = cheapest_gap(fleet, prices, one, other_tail, nodes[one].level, nodes[other_tail].need)
    if cost + least_other <= budget:
        book(fleet, one, booking)
        booking, other_cost = cheapest_gap(fleet, prices, other, tail, nodes[other].level, nodes[tail].need)
        if cost + other_cost <= budget:
            book(fleet, other, booking)
            _relink(fleet, one, other)
            return True
        release(fleet, one)
    book(fleet, one, held)
    book(fleet, other, other_held)
    return False


@step
def _relink(fleet: Fleet, one: int, other: int) -> None:
    nodes = fleet.nodes
    head, other_head = nodes[one].head, nodes[other].head
    tail, other_tail = nodes[one].next, nodes[other].next
    last, other_last = nodes[head].previous, nodes[other_head].previous
    _attach(fleet, one, other_tail, other_last, head)
    _attach(fleet, other, tail, last, other_head)
    replay(fleet, head)
    replay(fleet, other_head)


@inline
def _attach(fleet: Fleet, node: int, tail: int, last: int, head: int) -> None:
    if tail < fleet.trips:
        link(fleet, node, tail)
        node = last
    link(fleet, node, head)

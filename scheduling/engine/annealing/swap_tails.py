"""Two blocks of one depot and one type trade everything after a gap."""

from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.blocks import link, replay
from scheduling.engine.solution.buses import as_block_of
from scheduling.engine.solution.plugs import book, release
from scheduling.engine.solution.prices import cheapest_gap, least_link_cost, present_gap_cost
from scheduling.engine.solution.state import Solution
from turnus.base.jit import inline, step


@inline
def swap_tails(solution: Solution, weights: CostWeights, one: int, other: int, allowance: float) -> float:
    """Tries the exchange after the nodes `one` and `other`. Each must have time to reach the other's tail."""
    solution, nodes = as_block_of(solution, one), solution.nodes
    tail, other_tail = nodes[one].next, nodes[other].next
    budget = allowance + present_gap_cost(solution, weights, one) + present_gap_cost(solution, weights, other)
    least_other = least_link_cost(solution, weights, other, tail)
    if least_link_cost(solution, weights, one, other_tail) + least_other > budget:
        return 0.0

    held, other_held = release(solution, one), release(solution, other)
    booking, cost = cheapest_gap(solution, weights, one, other_tail, nodes[one].level, nodes[other_tail].need)
    if cost + least_other <= budget:
        book(solution, one, booking)
        booking, other_cost = cheapest_gap(solution, weights, other, tail, nodes[other].level, nodes[tail].need)
        if cost + other_cost <= budget:
            book(solution, other, booking)
            _relink(solution, one, other)
            return allowance - budget + cost + other_cost
        release(solution, one)
    book(solution, one, held)
    book(solution, other, other_held)
    return 0.0


@step
def _relink(solution: Solution, one: int, other: int) -> None:
    nodes = solution.nodes
    head, other_head = nodes[one].head, nodes[other].head
    tail, other_tail = nodes[one].next, nodes[other].next
    last, other_last = nodes[head].previous, nodes[other_head].previous
    _attach(solution, one, other_tail, other_last, head)
    _attach(solution, other, tail, last, other_head)
    replay(solution, head)
    replay(solution, other_head)


@inline
def _attach(solution: Solution, node: int, tail: int, last: int, head: int) -> None:
    if tail < solution.trips:
        link(solution, node, tail)
        node = last
    link(solution, node, head)

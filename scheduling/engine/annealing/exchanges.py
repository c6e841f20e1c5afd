"""Draws two segments that could trade places in time."""

import random

from scheduling.engine.annealing.swap_segments import Segment, fits, segment_between
from scheduling.engine.solution.gaps import can_follow, has_fixed_next, is_trip
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.jit import inline

SHORT_SHARE = 0.6  # the chance of stopping at each length that fits


@inline
def ends_at(solution: Solution, node: int, other: int) -> tuple[Segment, Segment]:
    """Returns the segments after two gaps, or those before them. The two differ in which part keeps its depot."""
    nodes = solution.nodes
    head, other_head = nodes[node].head, nodes[other].head
    if random.random() < 0.5:
        one, two = segment_between(solution, node, head), segment_between(solution, other, other_head)
    else:
        one, two = (
            segment_between(solution, head, nodes[node].next),
            segment_between(solution, other_head, nodes[other].next),
        )
    return (two, one) if one.first == NONE else (one, two)


@inline
def segments_from(solution: Solution, node: int, other: int) -> tuple[Segment, Segment]:
    """Returns some trips after `node`, to go behind `other`, and those in their way. Both are empty if none fit."""
    nodes, nothing = solution.nodes, Segment(node, NONE, NONE, node)
    last, other_after = nodes[node].next, nodes[other].next
    while is_trip(solution, last):
        if has_fixed_next(solution, last):
            last = nodes[last].next
            continue
        while not can_follow(solution, last, other_after):
            other_after = nodes[other_after].next
        one, two = segment_between(solution, node, nodes[last].next), segment_between(solution, other, other_after)
        if fits(solution, two, one) and random.random() < SHORT_SHARE:
            return one, two
        if two.first != NONE and not can_follow(solution, node, two.first):
            break
        last = nodes[last].next
    return nothing, nothing

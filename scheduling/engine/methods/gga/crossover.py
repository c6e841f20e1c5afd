"""Two-point group crossover with repair (thesis 4.5.4)."""

import random

from scheduling.engine.solution.blocks import close_all, close_block, is_empty, link, open_block
from scheduling.engine.solution.gaps import can_follow
from scheduling.engine.solution.insertion import InsertionWeights, Scratch, place_trip
from scheduling.engine.solution.plugs import book, is_free, release
from scheduling.engine.solution.recharge import recharge
from scheduling.engine.solution.snapshot import booking_in, restore_block
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.jit import Records, step

MOST_GIVEN = 4


@step
def cross(solution: Solution, receiver: Records, donor: Records, weights: InsertionWeights, scratch: Scratch) -> bool:
    """Builds in `solution` the receiver with a section of the donor's blocks. False if a trip finds no place."""
    close_all(solution)
    position, length = _section(donor, MOST_GIVEN)
    for _ in range(length):
        position = restore_block(solution, open_block(solution, 0), donor, position)

    displaced, length = _section(receiver, length)
    position = 0
    while receiver[position].depot != NONE:
        if position >= displaced and length > 0:
            length -= 1
        else:
            _inherit_block(solution, receiver, position)
        position = _next_block(receiver, position)

    for trip in range(solution.trips):
        if solution.nodes[trip].head == NONE and not place_trip(solution, trip, weights, scratch):
            return False
    return True


@step
def _next_block(parent: Records, position: int) -> int:
    position += 1
    while parent[position].trip != NONE:
        position += 1
    return position


@step
def _section(parent: Records, longest: int) -> tuple[int, int]:
    """Two crossing points, as the position of the first and the number of blocks up to the second."""
    blocks, position = 0, 0
    while parent[position].depot != NONE:
        blocks, position = blocks + 1, _next_block(parent, position)
    length, position = random.randint(1, min(longest, blocks)), 0
    for _ in range(random.randint(0, blocks - length)):
        position = _next_block(parent, position)
    return position, length


@step
def _inherit_block(solution: Solution, parent: Records, position: int) -> None:
    """Copies a block without the trips and plug time that the child already uses, and mends its charging."""
    head = open_block(solution, parent[position].depot)
    node, gap_is_unchanged = head, True
    for entry in range(position, _next_block(parent, position)):
        trip = parent[entry + 1].trip
        following = head if trip == NONE else trip
        if trip != NONE and (solution.nodes[trip].head != NONE or not can_follow(solution, node, trip)):
            gap_is_unchanged = False
            continue
        booking = booking_in(parent, entry)
        if gap_is_unchanged and booking.charger != NONE and is_free(solution, booking):
            book(solution, node, booking)
        link(solution, node, following)
        node, gap_is_unchanged = following, True
    while not is_empty(solution, head) and not recharge(solution, head):
        _drop_last_trip(solution, head)
    if is_empty(solution, head):
        close_block(solution, head)


@step
def _drop_last_trip(solution: Solution, head: int) -> None:
    last = solution.nodes[head].previous
    before = solution.nodes[last].previous
    release(solution, last)
    release(solution, before)
    link(solution, before, head)
    solution.nodes[last].head = NONE

"""Two-point group crossover with repair (thesis 4.5.4)."""

import random

from scheduling.engine.fleet.blocks import close_all, close_block, is_empty, link, open_block
from scheduling.engine.fleet.gaps import can_follow
from scheduling.engine.fleet.insertion import Scratch, Taste, place_trip
from scheduling.engine.fleet.plugs import book, is_free, release
from scheduling.engine.fleet.recharge import recharge
from scheduling.engine.fleet.snapshot import booking_in, restore_block
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.jit import Records, step

MOST_GIVEN = 4


@step
def cross(fleet: Fleet, receiver: Records, donor: Records, taste: Taste, scratch: Scratch) -> bool:
    """Builds in `fleet` the receiver with a section of the donor's blocks. False if a trip finds no place."""
    close_all(fleet)
    position, length = _section(donor, MOST_GIVEN)
    for _ in range(length):
        position = restore_block(fleet, open_block(fleet, 0), donor, position)

    displaced, length = _section(receiver, length)
    position = 0
    while receiver[position].depot != NONE:
        if position >= displaced and length > 0:
            length -= 1
        else:
            _inherit_block(fleet, receiver, position)
        position = _next_block(receiver, position)

    for trip in range(fleet.trips):
        if fleet.nodes[trip].head == NONE and not place_trip(fleet, trip, taste, scratch):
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
def _inherit_block(fleet: Fleet, parent: Records, position: int) -> None:
    """Copies a block without the trips and plug time that the child already uses, and mends its charging."""
    head = open_block(fleet, parent[position].depot)
    node, gap_is_unchanged = head, True
    for entry in range(position, _next_block(parent, position)):
        trip = parent[entry + 1].trip
        following = head if trip == NONE else trip
        if trip != NONE and (fleet.nodes[trip].head != NONE or not can_follow(fleet, node, trip)):
            gap_is_unchanged = False
            continue
        booking = booking_in(parent, entry)
        if gap_is_unchanged and booking.charger != NONE and is_free(fleet, booking):
            book(fleet, node, booking)
        link(fleet, node, following)
        node, gap_is_unchanged = following, True
    while not is_empty(fleet, head) and not recharge(fleet, head):
        _drop_last_trip(fleet, head)
    if is_empty(fleet, head):
        close_block(fleet, head)


@step
def _drop_last_trip(fleet: Fleet, head: int) -> None:
    last = fleet.nodes[head].previous
    before = fleet.nodes[last].previous
    release(fleet, last)
    release(fleet, before)
    link(fleet, before, head)
    fleet.nodes[last].head = NONE

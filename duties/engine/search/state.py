"""The duties under search, as lists linked through their pieces.

Every piece is in a duty. One without a driver has `NO_TYPE`, and a forbidding cost for each of its pieces.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from duties.engine.search.duty_cost import NO_TYPE, SHARE_TOLERANCE, duty_cost, link_cost
from duties.engine.search.tables import Tables
from turnus.base.arrays import Ints
from turnus.base.jit import Records, inline, kernel, step
from turnus.base.jit.reference import ByReference
from turnus.base.rng import Rng, new_rng

NONE = -1
LEAST_EXCESS = 0.1  # duties, so that a share that is barely broken still has a penalty
# The sums run from the start of the piece's duty. `driven` and `rested` include the piece itself.
NODE = np.dtype(
    [*((name, "i8") for name in ("next", "previous", "duty", "driven", "rested", "off_work")), ("links", "f8")]
)
DUTY = np.dtype([("first", "i8"), ("last", "i8"), ("type", "i8"), ("cost", "f8")])
TOTALS = np.dtype([("duties", "i8"), ("free_slots", "i8"), ("excess", "f8")])


@dataclass(frozen=True)
class State(ByReference):
    """A duty is kept in a slot. `free_slots` starts with those that are not in use."""

    nodes: Records
    duties: Records
    free_slots: Ints
    type_counts: Ints
    totals: Records  # one row
    inner_rest: Ints  # of each piece
    members: Ints  # room for three duties that are being tried, one in each row
    uncovered_cost: float
    rng: Rng

    @classmethod
    def of(cls, tables: Tables, uncovered_cost: float, random: np.random.Generator) -> Self:
        count = len(tables.pieces)
        return cls(
            nodes=np.zeros(count, dtype=NODE),
            duties=np.zeros(count + 1, dtype=DUTY),
            free_slots=np.zeros(count + 1, dtype=np.int64),
            type_counts=np.zeros(len(tables.types), dtype=np.int64),
            totals=np.zeros(1, dtype=TOTALS),
            inner_rest=tables.inner_rests(),
            members=np.zeros((3, count), dtype=np.int64),
            uncovered_cost=uncovered_cost,
            rng=new_rng(random),
        )


@inline
def next_of(state: State, piece: int) -> int:
    return state.nodes[piece].next


@inline
def previous_of(state: State, piece: int) -> int:
    return state.nodes[piece].previous


@inline
def duty_of(state: State, piece: int) -> int:
    return state.nodes[piece].duty


@step
def add_duty(tables: Tables, state: State, members: Ints, count: int, cost: float, kind: int) -> None:
    totals = state.totals[0]
    totals.free_slots -= 1
    slot = state.free_slots[totals.free_slots]
    duty = state.duties[slot]
    duty.first, duty.last, duty.cost, duty.type = members[0], members[count - 1], cost, kind
    count_type(state, kind, 1)
    previous, links = NONE, 0.0
    driven = rested = off_work = 0
    for position in range(count):
        piece = members[position]
        if previous != NONE:
            state.nodes[previous].next = piece
            link, free, _ = link_cost(tables, previous, piece)
            links += link
            off_work += free * (free >= tables.shortest_split)
            rested += free * (tables.shortest_rest <= free < tables.shortest_split)
        driven, rested = driven + tables.pieces[piece].driving, rested + state.inner_rest[piece]
        node = state.nodes[piece]
        node.next, node.previous, node.duty = NONE, previous, slot
        node.driven, node.rested, node.off_work, node.links = driven, rested, off_work, links
        previous = piece


@inline
def remove_duty(state: State, slot: int) -> None:
    totals = state.totals[0]
    state.free_slots[totals.free_slots] = slot
    totals.free_slots += 1
    count_type(state, state.duties[slot].type, -1)


@inline
def count_type(state: State, kind: int, change: int) -> None:
    if kind != NO_TYPE:
        state.type_counts[kind] += change
        state.totals[0].duties += change


@inline
def excess(tables: Tables, state: State) -> float:
    """Returns by how many duties the types are above their caps."""
    total = 0.0
    for index in range(len(tables.types) - 1):
        cap = min(tables.types[index].most, tables.types[index].most_share * state.totals[0].duties + SHARE_TOLERANCE)
        if state.type_counts[index] > cap:
            total += state.type_counts[index] - cap + LEAST_EXCESS
    return total


@kernel
def load(tables: Tables, state: State, pieces: Ints, ends: Ints) -> None:
    """Takes the duties whose pieces end at these positions. An illegal one becomes a duty for each piece."""
    totals = state.totals[0]
    totals.duties, totals.free_slots = 0, len(state.free_slots)
    for slot in range(len(state.free_slots)):
        state.free_slots[slot] = len(state.free_slots) - 1 - slot
    for kind in range(len(state.type_counts)):
        state.type_counts[kind] = 0
    start = 0
    for end in ends:
        cost, kind = duty_cost(tables, pieces[start:end], end - start)
        if kind != NO_TYPE:
            add_duty(tables, state, pieces[start:end], end - start, cost, kind)
        else:
            for position in range(start, end):
                cost, kind = duty_cost(tables, pieces[position:], 1)
                add_duty(tables, state, pieces[position:], 1, min(cost, state.uncovered_cost), kind)
        start = end
    totals.excess = excess(tables, state)


@kernel
def leave_out(tables: Tables, state: State, slot: int, pieces: int) -> None:
    """Takes the driver from a duty of so many pieces."""
    duty = state.duties[slot]
    count_type(state, duty.type, -1)
    duty.type, duty.cost = NO_TYPE, pieces * state.uncovered_cost
    state.totals[0].excess = excess(tables, state)

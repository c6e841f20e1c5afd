"""Blocks written out as a flat run of entries, to keep, copy or undo them.

Each block is an entry for its depot followed by one for each trip. An entry carries the session in the
gap after it.
"""

import numpy as np

from scheduling.engine.solution.blocks import close_all, link, open_block, replay, set_depot
from scheduling.engine.solution.buses import set_bus
from scheduling.engine.solution.plan import Plan, PlannedBlock, Session, assign_plugs
from scheduling.engine.solution.plugs import Booking, book, booking_after
from scheduling.engine.solution.state import NONE, PARKED, Solution
from turnus.base.jit import Records, inline, kernel, step

# `trip` is NONE in a depot's entry, and `depot` and `bus` in a trip's. NONE in all ends the snapshot.
ENTRY = np.dtype([(field, "i8") for field in ("trip", "depot", "charger", "plug", "start", "end", "bus")])


def new_snapshots(solution: Solution, count: int) -> Records:
    snapshots = np.recarray((count, 2 * solution.trips + 3), ENTRY)
    snapshots.trip[:, 0] = snapshots.depot[:, 0] = NONE
    return snapshots


def new_snapshot(solution: Solution) -> Records:
    return new_snapshots(solution, 1)[0]


@inline
def booking_in(snapshot: Records, position: int) -> Booking:
    entry = snapshot[position]
    return Booking(entry.charger, entry.plug, entry.start, entry.end)


@step
def save_block(solution: Solution, head: int, snapshot: Records, position: int) -> int:
    """Writes the block at the position, and returns the position after it, where the snapshot now ends."""
    node, block = head, solution.blocks[head]
    while True:
        entry = snapshot[position]
        entry.trip, entry.depot, entry.bus = (NONE, block.depot, block.bus) if node == head else (node, NONE, NONE)
        entry.charger, entry.plug, entry.start, entry.end = booking_after(solution, node)
        node, position = solution.nodes[node].next, position + 1
        if node == head:
            break
    snapshot[position].trip = snapshot[position].depot = NONE
    return position


@step
def restore_block(solution: Solution, head: int, snapshot: Records, position: int) -> int:
    """Fills a vacant block, whose trips and plug time must be free. Returns the position after it."""
    set_depot(solution, head, snapshot[position].depot)
    set_bus(solution, head, snapshot[position].bus)
    node = head
    while True:
        book(solution, node, booking_in(snapshot, position))
        position += 1
        trip = snapshot[position].trip
        if trip == NONE:
            break
        link(solution, node, trip)
        node = trip
    link(solution, node, head)
    replay(solution, head)
    return position


@step
def save_solution(solution: Solution, snapshot: Records) -> None:
    position = 0
    snapshot[0].trip = snapshot[0].depot = NONE
    for slot in range(solution.size[0]):
        position = save_block(solution, solution.active_blocks[slot], snapshot, position)


@step
def restore_solution(solution: Solution, snapshot: Records) -> None:
    close_all(solution)
    position = 0
    while snapshot[position].depot != NONE:
        position = restore_block(solution, open_block(solution, 0), snapshot, position)


@kernel
def save(solution: Solution, snapshot: Records) -> None:
    save_solution(solution, snapshot)


@kernel
def restore(solution: Solution, snapshot: Records) -> None:
    restore_solution(solution, snapshot)


def snapshot_of(solution: Solution, plan: Plan) -> Records:
    plugs, first_plugs = assign_plugs(plan), solution.chargers.first_plug.tolist()
    entries = []
    for index, block in enumerate(plan):
        sessions = {
            gap: (charger, first_plugs[charger] + plugs[index, gap], start, end)
            for gap, charger, start, end in block.sessions
            if end > start
        }
        sessions |= dict.fromkeys(block.parks, (PARKED, NONE, 0, 0))
        for gap, trip in enumerate((NONE, *block.trips)):
            depot, bus = (NONE, NONE) if gap else (block.depot, block.bus)
            entries.append((trip, depot, *sessions.get(gap, (NONE, NONE, 0, 0)), bus))
    snapshot = new_snapshot(solution)
    snapshot[: len(entries) + 1] = [*entries, (NONE, NONE, NONE, NONE, 0, 0, NONE)]
    return snapshot


def plan_in(snapshot: Records) -> Plan:
    length = int(np.argmax((snapshot.trip == NONE) & (snapshot.depot == NONE)))
    blocks: list[tuple[int, list[int], list[Session], int, list[int]]] = []
    for trip, depot, charger, _, start, end, bus in snapshot[:length].tolist():
        if trip == NONE:
            blocks.append((depot, [], [], bus, []))
        else:
            blocks[-1][1].append(trip)
        if charger == PARKED:
            blocks[-1][4].append(len(blocks[-1][1]))
        elif charger != NONE:
            blocks[-1][2].append(Session(len(blocks[-1][1]), charger, start, end))
    return [
        PlannedBlock(depot, tuple(trips), tuple(sessions), bus, tuple(parks))
        for depot, trips, sessions, bus, parks in blocks
        if trips
    ]


def plan_of_solution(solution: Solution) -> Plan:
    snapshot = new_snapshot(solution)
    save(solution, snapshot)
    return plan_in(snapshot)

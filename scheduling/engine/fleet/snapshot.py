"""Blocks written out as a flat run of entries, to keep, copy or undo them.

Each block is an entry for its depot followed by one for each trip. An entry carries the session in the
gap after it.
"""

import numpy as np

from scheduling.engine.fleet.blocks import close_all, link, open_block, replay, set_depot
from scheduling.engine.fleet.buses import set_bus
from scheduling.engine.fleet.plugs import Booking, book, booking_after
from scheduling.engine.fleet.state import NONE, Fleet
from scheduling.engine.plan import Plan, PlannedBlock, Session, assign_plugs
from turnus.jit import Records, inline, kernel, step

# `trip` is NONE in a depot's entry, and `depot` and `bus` in a trip's. NONE in all ends the snapshot.
ENTRY = np.dtype([(field, "i8") for field in ("trip", "depot", "charger", "plug", "start", "end", "bus")])


def new_snapshots(fleet: Fleet, count: int) -> Records:
    snapshots = np.recarray((count, 2 * fleet.trips + 3), ENTRY)
    snapshots.trip[:, 0] = snapshots.depot[:, 0] = NONE
    return snapshots


def new_snapshot(fleet: Fleet) -> Records:
    return new_snapshots(fleet, 1)[0]


@inline
def booking_in(snapshot: Records, position: int) -> Booking:
    entry = snapshot[position]
    return Booking(entry.charger, entry.plug, entry.start, entry.end)


@step
def save_block(fleet: Fleet, head: int, snapshot: Records, position: int) -> int:
    """Returns the position after the block, where the snapshot now ends."""
    node, block = head, fleet.blocks[head]
    while True:
        entry = snapshot[position]
        entry.trip, entry.depot, entry.bus = (NONE, block.depot, block.bus) if node == head else (node, NONE, NONE)
        entry.charger, entry.plug, entry.start, entry.end = booking_after(fleet, node)
        node, position = fleet.nodes[node].next, position + 1
        if node == head:
            break
    snapshot[position].trip = snapshot[position].depot = NONE
    return position


@step
def restore_block(fleet: Fleet, head: int, snapshot: Records, position: int) -> int:
    """Fills a vacant block, whose trips and plug time must be free. Returns the position after it."""
    set_depot(fleet, head, snapshot[position].depot)
    set_bus(fleet, head, snapshot[position].bus)
    node = head
    while True:
        book(fleet, node, booking_in(snapshot, position))
        position += 1
        trip = snapshot[position].trip
        if trip == NONE:
            break
        link(fleet, node, trip)
        node = trip
    link(fleet, node, head)
    replay(fleet, head)
    return position


@step
def save_fleet(fleet: Fleet, snapshot: Records) -> None:
    position = 0
    snapshot[0].trip = snapshot[0].depot = NONE
    for slot in range(fleet.size[0]):
        position = save_block(fleet, fleet.roster[slot], snapshot, position)


@step
def restore_fleet(fleet: Fleet, snapshot: Records) -> None:
    close_all(fleet)
    position = 0
    while snapshot[position].depot != NONE:
        position = restore_block(fleet, open_block(fleet, 0), snapshot, position)


@kernel
def save(fleet: Fleet, snapshot: Records) -> None:
    save_fleet(fleet, snapshot)


@kernel
def restore(fleet: Fleet, snapshot: Records) -> None:
    restore_fleet(fleet, snapshot)


def snapshot_of(fleet: Fleet, plan: Plan) -> Records:
    plugs, first_plugs = assign_plugs(plan), fleet.chargers.first_plug.tolist()
    entries = []
    for index, block in enumerate(plan):
        sessions = {
            gap: (charger, first_plugs[charger] + plugs[index, gap], start, end)
            for gap, charger, start, end in block.sessions
            if end > start
        }
        for gap, trip in enumerate((NONE, *block.trips)):
            depot, bus = (NONE, NONE) if gap else (block.depot, block.bus)
            entries.append((trip, depot, *sessions.get(gap, (NONE, NONE, 0, 0)), bus))
    snapshot = new_snapshot(fleet)
    snapshot[: len(entries) + 1] = [*entries, (NONE, NONE, NONE, NONE, 0, 0, NONE)]
    return snapshot


def plan_in(snapshot: Records) -> Plan:
    length = int(np.argmax((snapshot.trip == NONE) & (snapshot.depot == NONE)))
    blocks: list[tuple[int, list[int], list[Session], int]] = []
    for trip, depot, charger, _, start, end, bus in snapshot[:length].tolist():
        if trip == NONE:
            blocks.append((depot, [], [], bus))
        else:
            blocks[-1][1].append(trip)
        if charger != NONE:
            blocks[-1][2].append(Session(len(blocks[-1][1]), charger, start, end))
    return [PlannedBlock(depot, tuple(trips), tuple(sessions), bus) for depot, trips, sessions, bus in blocks if trips]


def fleet_plan(fleet: Fleet) -> Plan:
    snapshot = new_snapshot(fleet)
    save(fleet, snapshot)
    return plan_in(snapshot)

"""Makes the charging of a valid schedule look as a dispatcher would plan it."""

from scheduling.engine.fleet.blocks import is_valid, replay, vacate
from scheduling.engine.fleet.buses import as_block_of
from scheduling.engine.fleet.gaps import can_follow, charging_window, is_trip, seconds_to_reach
from scheduling.engine.fleet.plugs import best_free_slot, book, release
from scheduling.engine.fleet.recharge import trim
from scheduling.engine.fleet.snapshot import (
    fleet_plan,
    new_snapshot,
    restore,
    restore_block,
    save_block,
    snapshot_of,
)
from scheduling.engine.fleet.state import FAR, NONE, Fleet, empty_fleet
from scheduling.engine.plan import Plan
from scheduling.engine.problem import Problem
from turnus.jit import Records, kernel, step

WORTHWHILE_SECONDS = 600
ROUNDING_KM = 0.01  # by which a rounded matrix can make a detour look shorter than the direct way


def tidied(problem: Problem, plan: Plan) -> Plan:
    """The same trips with fewer, longer sessions: a bus that plugs in stays until it is full or must go."""
    fleet = empty_fleet(problem)
    restore(fleet, snapshot_of(fleet, plan))
    _tidy(fleet, new_snapshot(fleet))
    return fleet_plan(fleet)


@kernel
def _tidy(fleet: Fleet, undo: Records) -> None:
    heads = fleet.roster[: fleet.size[0]]
    dropped = True
    while dropped:
        dropped = False
        for head in heads:
            while _drop_a_session(fleet, head, undo):
                dropped = True
    # Slivers get the spare plug time first.
    for longest in (WORTHWHILE_SECONDS, FAR):
        for head in heads:
            _widen(fleet, head, longest)
    for head in heads:
        while _drop_a_session(fleet, head, undo):
            _widen(fleet, head, FAR)


@step
def _drop_a_session(fleet: Fleet, head: int, undo: Records) -> bool:
    """Drops the shortest session that the others can make up for."""
    km = fleet.blocks[head].km
    save_block(fleet, head, undo, 0)
    node = _next_longer(fleet, head, NONE)
    while node != NONE:
        if can_follow(fleet, node, fleet.nodes[node].next):
            release(fleet, node)
            _widen(fleet, head, FAR)
            if is_valid(fleet, head) and fleet.blocks[head].km <= km + ROUNDING_KM:
                trim(fleet, head)
                return True
            vacate(fleet, head)
            restore_block(fleet, head, undo, 0)
        node = _next_longer(fleet, head, node)
    return False


@step
def _next_longer(fleet: Fleet, head: int, than: int) -> int:
    """The node with the block's next session in order of length, after the one at `than`."""
    nodes = fleet.nodes
    floor = (0, NONE) if than == NONE else (nodes[than].end - nodes[than].start, than)
    least, node = (FAR, NONE), head
    while True:
        rank = (nodes[node].end - nodes[node].start, node)
        if nodes[node].charger != NONE and floor < rank < least:
            least = rank
        node = nodes[node].next
        if node == head:
            return least[1]


@step
def _widen(fleet: Fleet, head: int, longest: int) -> None:
    """Lengthens each session into free plug time, up to a full battery or `longest` seconds."""
    replay(fleet, head)
    fleet, node = as_block_of(fleet, head), head
    while True:
        holder = fleet.nodes[node]
        if holder.charger != NONE:
            # On the way home a bus takes only what gets it there.
            need = fleet.usable_kwh if is_trip(fleet, holder.next) else 0.0
            wanted = seconds_to_reach(fleet, node, holder.next, holder.charger, holder.level, need)
            seconds = min(wanted, longest) if need > 0 else wanted + -wanted % 60
            if seconds > holder.end - holder.start:
                earliest, latest = charging_window(fleet, node, holder.next, holder.charger)
                held = release(fleet, node)
                wider = best_free_slot(fleet, held.charger, earliest, latest, seconds, node == head)
                book(fleet, node, wider if wider.end - wider.start > held.end - held.start else held)
                replay(fleet, head)
        node = holder.next
        if node == head:
            return

"""The insertion heuristic (thesis 4.5.2), with the best-fitting block tried first."""

import random
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from scheduling.engine.solution.blocks import link, move_to_nearest_depot, vacate
from scheduling.engine.solution.buses import as_block_of, bus_at
from scheduling.engine.solution.gaps import can_follow, direct_km, direct_kwh, is_trip, trip_kwh
from scheduling.engine.solution.plugs import release
from scheduling.engine.solution.recharge import recharge
from scheduling.engine.solution.single_trip_block import open_single_trip_block
from scheduling.engine.solution.snapshot import new_snapshot, restore_block, save_block
from scheduling.engine.solution.state import TOLERANCE_KWH, Solution
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records, inline, step
from turnus.base.jit.reference import ByReference

MOST_TRIES = 30  # blocks whose charging is planned for one trip, before it gets a bus of its own


class InsertionWeights(NamedTuple):
    """What makes a block a good fit, in km of empty running."""

    idle_hour: float  # an hour of standing beside the trip; negative rests buses, which lets them charge
    missing_kwh: float  # a kWh that the block would have to charge
    noise: float


@dataclass(frozen=True)
class Scratch(ByReference):
    undo: Records
    gaps: Ints
    costs: Floats


def new_scratch(solution: Solution) -> Scratch:
    return Scratch(new_snapshot(solution), np.empty(solution.trips + 1, dtype=np.int64), np.empty(solution.trips + 1))


@inline
def gap_for(solution: Solution, head: int, trip: int) -> int:
    """Returns the block's last node before the trip."""
    node = solution.nodes[head].previous
    while node != head and node > trip:
        node = solution.nodes[node].previous
    return node


@step
def place_trip(solution: Solution, trip: int, weights: InsertionWeights, scratch: Scratch) -> bool:
    """Puts the trip into an existing block or else a new one, and says whether either could serve it."""
    return insert_trip(solution, trip, weights, scratch) or open_single_trip_block(solution, trip)


@step
def insert_trip(solution: Solution, trip: int, weights: InsertionWeights, scratch: Scratch) -> bool:
    """Adds the trip, and the charging it needs, to an existing block if one can take it."""
    count = 0
    for slot in range(solution.size[0]):
        bus = bus_at(solution, solution.active_blocks[slot])
        if solution.trip_kwh[bus, trip] > solution.buses[bus].usable_kwh + TOLERANCE_KWH:
            continue
        before = gap_for(solution, solution.active_blocks[slot], trip)
        if can_follow(solution, before, trip) and can_follow(solution, trip, solution.nodes[before].next):
            scratch.gaps[count], scratch.costs[count] = before, _misfit(solution, before, trip, weights)
            count += 1
    for _ in range(min(count, MOST_TRIES)):
        best = 0
        for candidate in range(count):
            if scratch.costs[candidate] < scratch.costs[best]:
                best = candidate
        if try_after(solution, scratch.gaps[best], trip, scratch.undo):
            return True
        scratch.costs[best] = np.inf
    return False


@inline
def _misfit(solution: Solution, before: int, trip: int, weights: InsertionWeights) -> float:
    solution, nodes, after = as_block_of(solution, before), solution.nodes, solution.nodes[before].next
    km = direct_km(solution, before, trip) + direct_km(solution, trip, after)
    kwh = direct_kwh(solution, before, trip) + trip_kwh(solution, trip) + direct_kwh(solution, trip, after)
    missing = nodes[after].need + kwh - nodes[before].level
    if is_trip(solution, before) and is_trip(solution, after):
        idle = 0  # the gap is lost time either way
    else:
        idle = min(nodes[trip].departure - nodes[before].arrival, nodes[after].departure - nodes[trip].arrival)
    # At the end of a block the run home is not final, so it is left out of the comparison.
    if is_trip(solution, after):
        km -= direct_km(solution, before, after)
    else:
        km -= direct_km(solution, trip, after)
    penalties = weights.idle_hour * idle / 3600 + weights.missing_kwh * max(missing, 0.0)
    return km + penalties + weights.noise * random.random()


@step
def try_after(solution: Solution, before: int, trip: int, undo: Records) -> bool:
    """Links the trip into a gap that has time for it, and takes it out again if the battery cannot."""
    head, after = solution.nodes[before].head, solution.nodes[before].next
    save_block(solution, head, undo, 0)
    release(solution, before)
    link(solution, before, trip)
    link(solution, trip, after)
    move_to_nearest_depot(solution, head)
    if recharge(solution, head):
        return True
    vacate(solution, head)
    restore_block(solution, head, undo, 0)
    return False

"""A valid schedule in a moment, from the insertion heuristic."""

import random

import numpy as np

from scheduling.engine.fleet.blocks import total_km
from scheduling.engine.fleet.gaps import can_follow
from scheduling.engine.fleet.insertion import Scratch, Taste, new_scratch, place_trip, try_after
from scheduling.engine.fleet.snapshot import new_snapshot, plan_in, restore_fleet, save, snapshot_of
from scheduling.engine.fleet.solo import open_solo_block
from scheduling.engine.fleet.state import NONE, Fleet, empty_fleet
from scheduling.engine.matching import most_links, predecessors_of
from scheduling.engine.plan import Plan
from scheduling.engine.problem import Problem
from turnus.arrays import Ints
from turnus.jit import Records, kernel, step

TASTES = (Taste(2.0, 0.0, 0.0), Taste(-2.0, 0.2, 0.0), Taste(0.0, 1.0, 0.0))
NO_GUIDE = np.empty(0, dtype=np.int64)
MANY_TRIPS = 5000  # beyond which one try is all that a moment allows


def quick_plan(problem: Problem, escorts: Plan = ()) -> Plan:
    """The best of a few insertion runs, the first of which follows the smallest diesel schedule."""
    fleet = empty_fleet(problem)
    scratch, start, best = new_scratch(fleet), snapshot_of(fleet, escorts), new_snapshot(fleet)
    tries = [(diesel_predecessors(problem), TASTES[1])]
    if fleet.trips <= MANY_TRIPS:
        tries += [(NO_GUIDE, taste) for taste in TASTES]
    least = (np.inf, np.inf)
    for guide, taste in tries:
        km = _construct(fleet, start, guide, taste, scratch)
        if (fleet.size[0], km) < least:
            least = (fleet.size[0], km)
            save(fleet, best)
    return plan_in(best)


def diesel_predecessors(problem: Problem) -> Ints:
    return predecessors_of(most_links(problem, problem.deadhead_seconds))


@kernel
def _construct(fleet: Fleet, start: Records, guide: Ints, taste: Taste, scratch: Scratch) -> float:
    random.seed(0)
    construct(fleet, start, guide, taste, scratch)
    return total_km(fleet)


@step
def construct(fleet: Fleet, start: Records, guide: Ints, taste: Taste, scratch: Scratch) -> None:
    """Adds the other trips to `start` in order of departure, each after its trip in `guide` if there is one."""
    restore_fleet(fleet, start)
    for trip in range(fleet.trips):
        if fleet.nodes[trip].head == NONE and not (len(guide) and _follow(fleet, guide[trip], trip, scratch)):
            place_trip(fleet, trip, taste, scratch)


@step
def _follow(fleet: Fleet, before: int, trip: int, scratch: Scratch) -> bool:
    if before == NONE:
        return open_solo_block(fleet, trip)
    return can_follow(fleet, trip, fleet.nodes[before].next) and try_after(fleet, before, trip, scratch.undo)

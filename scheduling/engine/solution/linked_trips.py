"""Gives each chain of trips that are linked by `next` a block, and leaves out the links that no bus was found for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scheduling.engine.model.links import fixed_successors, link_groups
from scheduling.engine.problem import Problem
from scheduling.engine.solution.blocks import close_block, link, move_to_nearest_depot, open_block
from scheduling.engine.solution.buses import set_bus
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.recharge import recharge
from scheduling.engine.solution.snapshot import plan_of_solution
from scheduling.engine.solution.state import NONE, Solution, empty_solution
from turnus.base.arrays import Ints
from turnus.base.jit import kernel


class DroppedLink(NamedTuple):
    trip_id: str
    next_id: str
    reason: str


def linked_blocks(problem: Problem) -> tuple[Plan, list[DroppedLink]]:
    """Returns valid blocks that keep the other links. The trips must be in order of departure."""
    successors, ids = fixed_successors(problem), problem.trips.ids
    if not (successors != NONE).any():
        return [], []
    dropped, groups = [], link_groups(problem)
    for trip in np.flatnonzero(successors != NONE).tolist():
        following = successors.item(trip)
        if following <= trip or not problem.can_follow(trip, following):
            dropped.append(DroppedLink(ids[trip], ids[following], "there is no time for the deadhead and the recovery"))
        elif groups[trip] != groups[following]:
            dropped.append(DroppedLink(ids[trip], ids[following], "their routes may not share a block"))
        else:
            continue
        successors[trip] = NONE

    solution = empty_solution(problem)
    for first in np.setdiff1d(np.flatnonzero(successors != NONE), successors).tolist():
        chain = [first]
        while successors[chain[-1]] != NONE:
            chain.append(successors.item(chain[-1]))
        while len(chain) > 1:
            kept = next((end for end in range(len(chain), 1, -1) if _open_block_for(problem, solution, chain[:end])), 1)
            if kept < len(chain):
                reason = "no way was found for one bus to run them with the trips linked before"
                dropped.append(DroppedLink(ids[chain[kept - 1]], ids[chain[kept]], reason))
            chain = chain[kept:]
    return plan_of_solution(solution), dropped


def without_links(problem: Problem, dropped: Sequence[DroppedLink]) -> Problem:
    if not dropped:
        return problem
    trips, unlinked = problem.trips, {link.trip_id for link in dropped}
    kept = ("" if trip_id in unlinked else next_id for trip_id, next_id in zip(trips.ids, trips.next, strict=True))
    return problem.with_trips(replace(trips, next=tuple(kept)))


def _open_block_for(problem: Problem, solution: Solution, chain: list[int]) -> bool:
    """Tries the types by falling range, each from the nearest depot and then from every other."""
    buses = sorted(range(len(problem.buses)), key=lambda bus: -problem.buses[bus].range_km)
    depots = [NONE, *range(len(problem.depots))] if len(problem.depots) > 1 else [0]
    return any(_try_block(solution, np.array(chain), bus, depot) for bus in buses for depot in depots)


@kernel
def _try_block(solution: Solution, chain: Ints, bus: int, depot: int) -> bool:
    head = node = open_block(solution, max(depot, 0))
    set_bus(solution, head, bus)
    for trip in chain:
        link(solution, node, trip)
        node = trip
    link(solution, node, head)
    if depot == NONE:
        move_to_nearest_depot(solution, head)
    if recharge(solution, head):
        return True
    close_block(solution, head)
    return False

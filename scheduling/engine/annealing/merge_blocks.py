"""Changes the number of blocks in a plan. Times still hold afterwards; batteries may not."""

from collections.abc import Callable, Set
from itertools import pairwise

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.solution.matching import NONE, more_links, predecessors_of
from scheduling.engine.solution.plan import Plan, PlannedBlock


def with_fewer_blocks(
    problem: Problem,
    plan: Plan,
    count: int,
    random: np.random.Generator,
    spared: Set[int] = frozenset(),
    should_stop: Callable[[], bool] = lambda: False,
) -> Plan:
    """Returns the plan with up to `count` blocks fewer. Gaps that stay as they were keep their sessions.

    Light blocks are extended first, and the trips in `spared` keep their links if there is any other way.
    """
    successors = np.full(len(problem.trips), NONE)
    for block in plan:
        successors[list(block.trips[:-1])] = block.trips[1:]
    by_load = sorted(plan, key=lambda block: problem.trips.km[list(block.trips)].sum() * random.uniform(1, 1.5))
    last_trips = np.array([block.trips[-1] for block in by_load])
    for frozen in (list(spared), []):
        wanted = count - (len(plan) - int(np.count_nonzero(successors == NONE)))
        successors = more_links(
            problem, successors, wanted, last_trips, np.isin(np.arange(len(successors)), frozen), should_stop
        )

    starters = {block.trips[0]: block for block in plan}  # a trip that follows another goes on following one
    sessions = {_gap_ends(block.trips)[session.gap]: session for block in plan for session in block.sessions}
    parks = {_gap_ends(block.trips)[gap] for block in plan for gap in block.parks}
    blocks = []
    for first in np.flatnonzero(predecessors_of(successors) == NONE).tolist():
        trips = [first]
        while successors[trips[-1]] != NONE:
            trips.append(successors.item(trips[-1]))
        kept = [sessions[ends]._replace(gap=gap) for gap, ends in enumerate(_gap_ends(trips)) if ends in sessions]
        depot, bus = starters[first].depot, starters[first].bus
        parked = tuple(gap for gap, ends in enumerate(_gap_ends(trips)) if ends in parks)
        blocks.append(PlannedBlock(depot, tuple(trips), () if problem.buses[bus].diesel else tuple(kept), bus, parked))
    return blocks


def _gap_ends(trips: list[int] | tuple[int, ...]) -> list[tuple[int, int]]:
    return list(pairwise((NONE, *trips, NONE)))

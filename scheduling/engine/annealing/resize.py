"""Changes the number of blocks in a plan. Times still hold afterwards; batteries may not."""

from itertools import pairwise

import numpy as np

from scheduling.engine.matching import NONE, more_links, predecessors_of
from scheduling.engine.plan import Plan, PlannedBlock
from scheduling.engine.problem import Problem


def with_fewer_blocks(problem: Problem, plan: Plan, count: int, random: np.random.Generator) -> Plan:
    """Up to `count` fewer, as the timetable allows. Light blocks go first, and unchanged gaps keep their sessions."""
    successors = np.full(len(problem.trips), NONE)
    for block in plan:
        successors[list(block.trips[:-1])] = block.trips[1:]
    loads = [problem.trips.km[list(block.trips)].sum() * random.uniform(1, 1.5) for block in plan]
    order = np.array([plan[index].trips[-1] for index in np.argsort(loads)])
    successors = more_links(problem, successors, count, np.concatenate([order, np.flatnonzero(successors != NONE)]))

    depots = {trip: block.depot for block in plan for trip in block.trips}
    sessions = {_gap_ends(block.trips)[session.gap]: session for block in plan for session in block.sessions}
    blocks = []
    for first in np.flatnonzero(predecessors_of(successors) == NONE).tolist():
        trips = [first]
        while successors[trips[-1]] != NONE:
            trips.append(successors.item(trips[-1]))
        kept = [sessions[ends]._replace(gap=gap) for gap, ends in enumerate(_gap_ends(trips)) if ends in sessions]
        blocks.append(PlannedBlock(depots[first], tuple(trips), tuple(kept)))
    return blocks


def _gap_ends(trips: list[int] | tuple[int, ...]) -> list[tuple[int, int]]:
    return list(pairwise((NONE, *trips, NONE)))

"""Schedules a very large timetable in parts, each with its share of every charger's plugs.

A cooling of the whole would not end in any usual time limit. The parts are dealt from the blocks of a smallest diesel
schedule, so their diesel fleets add up to that of the whole, and each core works on a part of its own.
"""

import math
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from scheduling.engine.methods.auto.minimise_fleet import minimise_fleet_briefly, minimise_fleet_patiently
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.auto.phases import Step, new_chains, run_phases
from scheduling.engine.methods.auto.polish import polish
from scheduling.engine.methods.auto.stall import saves_a_bus, saves_cost
from scheduling.engine.solution.capacity import has_capacity_limits
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.matching import NONE, most_links, predecessors_of
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.search import Search
from turnus.base.arrays import Ints

LEAST_TRIPS = 10_000  # in a part
LEAST_PARTS = 3  # with fewer, the whole does as well
TIME_SHARE = 0.97

_STEPS: tuple[Step, ...] = (
    ("", minimise_fleet_briefly, 0.9, saves_a_bus),
    ("", minimise_fleet_patiently, 0.9, saves_a_bus),
    ("", polish, 1.0, saves_cost),
)


def part_count(search: Search) -> int:
    """Returns the number of parts, or 1 where they would compete for a plug, a bus or a depot's space."""
    problem = search.problem
    count = min([len(problem.trips) // LEAST_TRIPS, *(charger.plugs for charger in problem.chargers)])
    return 1 if count < LEAST_PARTS or search.seed_blocks or has_capacity_limits(problem) else count


def schedule_in_parts(search: Search, params: AutoParams, count: int) -> None:
    """Offers the parts' plans together. A part that finds no time gets a hasty one."""
    search.stage = f"Scheduling the timetable in {count} parts"
    predecessors = predecessors_of(most_links(search.problem, search.problem.deadhead_seconds))
    first_trips = np.arange(len(predecessors))
    for trip in np.flatnonzero(predecessors != NONE).tolist():
        first_trips[trip] = first_trips[predecessors[trip]]
    part_of = np.unique(first_trips, return_inverse=True)[1] % count
    cores, deadline = params.threads or search.cores, time.monotonic() + TIME_SHARE * search.remaining_seconds

    def schedule(part: int) -> Plan:
        turns_left = math.ceil((count - part) / cores)
        ends = time.monotonic() + (deadline - time.monotonic()) / turns_left
        return _plan_of_part(search, params, np.flatnonzero(part_of == part), predecessors, (part, count), ends)

    with ThreadPoolExecutor(cores, thread_name_prefix="part") as threads:
        search.offer([block for plan in threads.map(schedule, range(count)) for block in plan])


def _plan_of_part(
    whole: Search, params: AutoParams, trips: Ints, predecessors: Ints, share: tuple[int, int], deadline: float
) -> Plan:
    part, count = share
    chargers = (replace(site, plugs=(site.plugs + part) // count) for site in whole.problem.chargers)
    problem = replace(whole.problem, trips=whole.problem.trips.take(trips), chargers=tuple(chargers))
    guide = np.where(predecessors[trips] == NONE, NONE, np.searchsorted(trips, predecessors[trips]))
    first_plan = quick_plan(problem, (), guide, lambda: whole.stopped or time.monotonic() >= deadline)
    search = Search(problem, (), first_plan, whole.seed + part, deadline, int((guide == NONE).sum()))
    search.is_called_off = lambda: whole.stopped
    search.offer(first_plan)
    if not search.stopped:
        run_phases(new_chains(search, params.model_copy(update={"threads": 1})), _STEPS)
    assert search.best is not None
    return [block._replace(trips=tuple(trips[list(block.trips)].tolist())) for block in search.best.plan]

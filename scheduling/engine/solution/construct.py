"""A valid schedule in a moment, from the insertion heuristic."""

import random
from collections.abc import Callable

import numpy as np

from scheduling.engine.objective import Score
from scheduling.engine.problem import Problem
from scheduling.engine.solution.blocks import link, replay
from scheduling.engine.solution.buses import as_block_of
from scheduling.engine.solution.gaps import can_follow, direct_kwh, is_trip, trip_kwh
from scheduling.engine.solution.insertion import InsertionWeights, Scratch, new_scratch, place_trip, try_after
from scheduling.engine.solution.matching import most_links, predecessors_of
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.scoring import score_of
from scheduling.engine.solution.single_trip_block import open_single_trip_block
from scheduling.engine.solution.snapshot import new_snapshot, plan_in, restore, restore_solution, save, snapshot_of
from scheduling.engine.solution.state import NONE, Solution, empty_solution
from turnus.base.arrays import Ints
from turnus.base.jit import Records, kernel, step

INSERTION_WEIGHTS = (InsertionWeights(2.0, 0.0, 0.0), InsertionWeights(-2.0, 0.2, 0.0), InsertionWeights(0.0, 1.0, 0.0))
NO_GUIDE = np.empty(0, dtype=np.int64)
TRIPS_AT_ONCE = 100
MANY_TRIPS = 5000  # beyond which one try is all that a moment allows


def quick_plan(
    problem: Problem, seed_blocks: Plan = (), guide: Ints | None = None, must_hurry: Callable[[], bool] = lambda: False
) -> Plan:
    """Returns the best of a few insertion runs, the first of which follows the smallest diesel schedule.

    `guide` is that schedule's trip before each trip. Once it must hurry, it plans no more charging.
    """
    solution = empty_solution(problem)
    scratch, start, best = new_scratch(solution), snapshot_of(solution, seed_blocks), new_snapshot(solution)
    tries = [(diesel_predecessors(problem) if guide is None else guide, INSERTION_WEIGHTS[1])]
    if solution.trips <= MANY_TRIPS:
        tries += [(NO_GUIDE, weights) for weights in INSERTION_WEIGHTS]
    scores: list[Score] = []
    for predecessors, weights in tries:
        restore(solution, start)
        done = 0
        while done < solution.trips and not must_hurry():
            first, done = done, min(done + TRIPS_AT_ONCE, solution.trips)
            _place_some(solution, first, done, predecessors, weights, scratch)
        if done < solution.trips and scores:
            break
        _place_in_haste(solution, predecessors)
        # Counts and capacities are met later, from the smallest fleet.
        scores.append(score_of(problem, solution)._replace(excess_blocks=0, diesel_km=0.0))
        if scores[-1] == min(scores):
            save(solution, best)
    return plan_in(best)


def diesel_predecessors(problem: Problem) -> Ints:
    return predecessors_of(most_links(problem, problem.deadhead_seconds))


@kernel
def _place_some(
    solution: Solution, first: int, end: int, guide: Ints, weights: InsertionWeights, scratch: Scratch
) -> None:
    random.seed(first)
    _place(solution, first, end, guide, weights, scratch)


@kernel
def _place_in_haste(solution: Solution, guide: Ints) -> None:
    """Puts each trip that is left after its trip in `guide` if the battery lasts as it is, and else on a new bus."""
    for trip in range(solution.trips):
        if solution.nodes[trip].head == NONE and not (guide[trip] != NONE and _append(solution, guide[trip], trip)):
            open_single_trip_block(solution, trip)


@step
def _append(solution: Solution, last: int, trip: int) -> bool:
    head = solution.nodes[last].next
    if is_trip(solution, head) or solution.nodes[last].charger != NONE or not can_follow(solution, trip, head):
        return False
    solution = as_block_of(solution, last)
    kwh = direct_kwh(solution, last, trip) + trip_kwh(solution, trip) + direct_kwh(solution, trip, head)
    if kwh > solution.nodes[last].level:
        return False
    link(solution, last, trip)
    link(solution, trip, head)
    replay(solution, head)
    return True


@step
def construct(solution: Solution, start: Records, guide: Ints, weights: InsertionWeights, scratch: Scratch) -> None:
    """Adds the other trips to `start` in order of departure, each after its trip in `guide` if there is one."""
    restore_solution(solution, start)
    _place(solution, 0, solution.trips, guide, weights, scratch)


@step
def _place(solution: Solution, first: int, end: int, guide: Ints, weights: InsertionWeights, scratch: Scratch) -> None:
    for trip in range(first, end):
        if solution.nodes[trip].head == NONE and not (len(guide) and _follow(solution, guide[trip], trip, scratch)):
            place_trip(solution, trip, weights, scratch)


@step
def _follow(solution: Solution, before: int, trip: int, scratch: Scratch) -> bool:
    if before == NONE:
        return open_single_trip_block(solution, trip)
    return can_follow(solution, trip, solution.nodes[before].next) and try_after(solution, before, trip, scratch.undo)

"""A valid schedule in a moment, from the insertion heuristic."""

import random

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.solution.gaps import can_follow
from scheduling.engine.solution.insertion import InsertionWeights, Scratch, new_scratch, place_trip, try_after
from scheduling.engine.solution.matching import most_links, predecessors_of
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.scoring import score_of
from scheduling.engine.solution.single_trip_block import open_single_trip_block
from scheduling.engine.solution.snapshot import new_snapshot, plan_in, restore_solution, save, snapshot_of
from scheduling.engine.solution.state import NONE, Solution, empty_solution
from turnus.base.arrays import Ints
from turnus.base.jit import Records, kernel, step

INSERTION_WEIGHTS = (InsertionWeights(2.0, 0.0, 0.0), InsertionWeights(-2.0, 0.2, 0.0), InsertionWeights(0.0, 1.0, 0.0))
NO_GUIDE = np.empty(0, dtype=np.int64)
MANY_TRIPS = 5000  # beyond which one try is all that a moment allows


def quick_plan(problem: Problem, seed_blocks: Plan = ()) -> Plan:
    """Returns the best of a few insertion runs, the first of which follows the smallest diesel schedule."""
    solution = empty_solution(problem)
    scratch, start, best = new_scratch(solution), snapshot_of(solution, seed_blocks), new_snapshot(solution)
    tries = [(diesel_predecessors(problem), INSERTION_WEIGHTS[1])]
    if solution.trips <= MANY_TRIPS:
        tries += [(NO_GUIDE, weights) for weights in INSERTION_WEIGHTS]
    scores = []
    for guide, weights in tries:
        _construct(solution, start, guide, weights, scratch)
        # Counts and capacities are met later, from the smallest fleet.
        scores.append(score_of(problem, solution)._replace(excess_blocks=0, diesel_km=0.0))
        if scores[-1] == min(scores):
            save(solution, best)
    return plan_in(best)


def diesel_predecessors(problem: Problem) -> Ints:
    return predecessors_of(most_links(problem, problem.deadhead_seconds))


@kernel
def _construct(solution: Solution, start: Records, guide: Ints, weights: InsertionWeights, scratch: Scratch) -> None:
    random.seed(0)
    construct(solution, start, guide, weights, scratch)


@step
def construct(solution: Solution, start: Records, guide: Ints, weights: InsertionWeights, scratch: Scratch) -> None:
    """Adds the other trips to `start` in order of departure, each after its trip in `guide` if there is one."""
    restore_solution(solution, start)
    for trip in range(solution.trips):
        if solution.nodes[trip].head == NONE and not (len(guide) and _follow(solution, guide[trip], trip, scratch)):
            place_trip(solution, trip, weights, scratch)


@step
def _follow(solution: Solution, before: int, trip: int, scratch: Scratch) -> bool:
    if before == NONE:
        return open_single_trip_block(solution, trip)
    return can_follow(solution, trip, solution.nodes[before].next) and try_after(solution, before, trip, scratch.undo)

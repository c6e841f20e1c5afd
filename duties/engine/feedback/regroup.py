"""Joins a few runs of pieces into the cheapest duties, by trying every subset of them."""

import numpy as np

from duties.engine.search.duty_cost import ILLEGAL, duty_cost
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel, step

MOST_RUNS = 12  # the work grows as 3 to this power


@kernel
def regroup(tables: Tables, pieces: Ints, runs: Ints) -> tuple[float, Ints]:
    """Returns the least cost, which may be `ILLEGAL`, and each piece's duty. The pieces are in order of time.

    `runs` numbers each piece's run, from 0, and the duties are numbered from 0 too.
    """
    subsets, members = 1 << (runs.max() + 1), np.empty_like(pieces)
    alone, least, first_duty = np.zeros(subsets), np.zeros(subsets), np.zeros(subsets, dtype=np.int64)
    for subset in range(1, subsets):
        alone[subset] = _cost_as_one_duty(tables, pieces, runs, subset, members)
        least[subset], first_duty[subset] = _best_partition(alone, least, subset)
    duties, left, duty = np.zeros_like(runs), subsets - 1, 0
    while left:
        for position, run in enumerate(runs):
            if first_duty[left] >> run & 1:
                duties[position] = duty
        left, duty = left - first_duty[left], duty + 1
    return least[-1], duties


@step
def _cost_as_one_duty(tables: Tables, pieces: Ints, runs: Ints, subset: int, members: Ints) -> float:
    count = 0
    for position, run in enumerate(runs):
        if subset >> run & 1:
            if count and tables.pieces[members[count - 1]].end > tables.pieces[pieces[position]].start:
                return ILLEGAL
            members[count] = pieces[position]
            count += 1
    return duty_cost(tables, members, count)[0]


@step
def _best_partition(alone: Floats, least: Floats, subset: int) -> tuple[float, int]:
    """Returns the least cost of a subset of the runs, and the duty that then holds the lowest of them."""
    others = subset & (subset - 1)
    best, best_duty, left = alone[subset], subset, others
    while left:
        if alone[subset - left] + least[left] < best:
            best, best_duty = alone[subset - left] + least[left], subset - left
        left = (left - 1) & others
    return best, best_duty

"""Better plans from the master LP: of all pieces, or of those of some related duties."""

from itertools import compress

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.dive import dive
from duties.engine.colgen.master import Master
from duties.engine.colgen.part import Part
from duties.engine.problem import Plan
from duties.engine.result import COST_TOLERANCE
from duties.engine.search.annealer import Annealer
from turnus.base.arrays import Flags

FREED_DUTIES = 10, 50  # the fewest and the most
ROUNDS, ROUNDS_WITH_COUNT = 15, 5  # for the LP of a part, and again once its number of duties is whole
LEAST_PROMISE = 0.001  # of a mean duty's cost
POLISH_MOVES, POLISH_HOT = 1500, 5.0  # for each piece, and in minutes of a driver's time


def rounded(master: Master) -> Plan:
    """Returns a legal plan from a dive and a short annealing, which may leave pieces out."""
    duties = dive(master).plan
    if master.pricer.stopped():
        return ()
    annealer = Annealer(master.tables, master.random)
    annealer.load(duties)
    annealer.cool(POLISH_MOVES * master.count, lambda: float(master.pricer.stopped()), hot=POLISH_HOT)
    return annealer.plan()


def solve_part_again(master: Master, plan: Columns) -> tuple[Plan, Plan] | None:
    """Returns some duties of the plan and cheaper ones for the same pieces, or None. See `Part` on the caps."""
    random, duties = master.random, plan.plan
    is_freed = _related(master, plan, round(np.exp(random.uniform(*np.log(FREED_DUTIES)))))
    freed = tuple(compress(duties, is_freed))
    part = Part(master.tables, freed, tuple(compress(duties, ~is_freed)))
    own, cost = master.for_part(part), part.start.costs.sum() - COST_TOLERANCE
    own.generate(ROUNDS)
    if own.value > cost - LEAST_PROMISE * own.unit or own.pricer.stopped():
        return None
    own.duties = max(int(own.weights.sum() + random.random()), 1)
    own.generate(ROUNDS_WITH_COUNT)
    new = rounded(own)
    is_better = sum(map(len, new)) == own.count and Columns.of(part.tables, new).costs.sum() < cost
    return (freed, part.in_whole(new)) if is_better else None


def _related(master: Master, plan: Columns, count: int) -> Flags:
    """Returns which of the plan's duties to free.

    They are drawn one by one. A duty is likelier the greater its reduced cost, and the more weight the LP gives to
    columns that take pieces both from it and from those drawn so far.
    """
    ours, theirs = (columns.matrix(master.tables)[: master.count] for columns in (plan, master.columns))
    overlaps = (theirs.T @ ours > 0).astype(float)
    affinity = (overlaps.T @ (overlaps * (master.weights[:, None] + 0.02))).toarray()
    regrets = (plan.costs - plan.sums(master.duals)).clip(min=0) / master.unit + 0.002
    is_freed, shared = np.zeros(len(regrets), dtype=bool), np.zeros(len(regrets))
    for _ in range(min(count, len(regrets))):
        odds = (shared + 0.001) ** 2 * (np.sqrt(regrets) if is_freed.any() else regrets) * ~is_freed
        duty = master.random.choice(len(odds), p=odds / odds.sum())
        is_freed[duty], shared = True, shared + affinity[duty]
    return is_freed

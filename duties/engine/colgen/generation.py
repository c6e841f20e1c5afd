"""Column generation over the pieces that a plan covers, as the search uses it."""

import math
import time
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from duties.engine.colgen.improve import rounded, solve_part_again
from duties.engine.colgen.master import Master
from duties.engine.colgen.part import Part
from duties.engine.colgen.partition import partition
from duties.engine.colgen.recombine import Recombiner
from duties.engine.colgen.relaxation import NOISE, Relaxation
from duties.engine.problem import Plan
from duties.engine.result import COST_TOLERANCE
from duties.engine.search.duty_cost import caps_of
from duties.engine.search.tables import NEVER, Tables

MOST_PROOF_COLUMNS = 2000
FEW_DUTIES = 16  # up to which a plan is only recombined; twice as many are so in one try of 16
RETRY_SHARE = 0.8  # of the gap at which a proof failed
FIRST_ROUNDS = (50, 10), (30, 60)  # of quick pricing, with its labels for each piece
SECONDS_A_PAIR = 1e-8  # of pieces, to bound their completions


def seconds_to_first_plan(pieces: int) -> float:
    """Returns a rough estimate, fitted to cities of 1,000 to 12,000 pieces."""
    return 3 * (pieces / 1000) ** 1.6


class ColumnGeneration:
    """Every plan given to it must be legal, and cover the same pieces as the first, which must cover some."""

    def __init__(self, tables: Tables, plan: Plan, stopped: Callable[[], bool], random: np.random.Generator) -> None:
        self.whole, self.stopped = Part(tables, plan), stopped
        self.master = Master(self.whole, stopped, random)
        self.relaxation = Relaxation(self.master, float(self.whole.start.costs.sum()))
        self.has_whole_costs = _has_whole_costs(self.whole.tables)
        self.hopeful_gap = math.inf  # below which a proof is tried
        self.least_gain = 0.99 if self.has_whole_costs else COST_TOLERANCE

    def bounds(self, seconds: float = math.inf) -> Iterator[float]:
        """Yields rising lower bounds on the cost, one after each round of exact pricing that runs to its end.

        It begins no round that is unlikely to end within these seconds.
        """
        if len(np.unique(self.master.pricer.homes)) * self.master.count**2 * SECONDS_A_PAIR > seconds:
            return
        began = last = time.monotonic()
        for bound in self.relaxation.bounds():
            yield float(math.ceil(bound)) if self.has_whole_costs else bound
            took, last = time.monotonic() - last, time.monotonic()
            if last + 2 * took > began + seconds:
                break
        self.master.duties = None

    def first_plan(self) -> Plan:
        """Solves the LP roughly, and rounds it to a legal plan, which may leave pieces out. Call it first."""
        for rounds, labels in FIRST_ROUNDS:
            self.master.generate(rounds, labels)
        return self.whole.in_whole(rounded(self.master))

    def optimum(self, plan: Plan) -> Plan | None:
        """Returns a plan that is proven to be the cheapest, or None. It needs `bounds` to have run.

        A cheaper plan can only hold duties whose reduced cost is within the gap. If those are few, it tries them all.
        """
        if self.relaxation.best is None:
            return None
        (bound, duals), cost = self.relaxation.best, float(self.whole.columns_of(plan).costs.sum())
        limit = cost - self.least_gain
        if limit - bound >= self.hopeful_gap:
            return None
        columns = self.master.pricer.every(duals, limit - bound + NOISE * cost, MOST_PROOF_COLUMNS)
        if columns is None:
            self.hopeful_gap = RETRY_SHARE * (limit - bound)
            return None
        chosen, is_proven = partition(self.whole.tables, columns, limit, self.stopped)
        return (self.whole.in_whole(chosen.plan) if chosen else plan) if is_proven else None

    def improved(self, best: Callable[[], Plan]) -> Plan | None:
        """Returns a legal plan that is cheaper than the best was, or None."""
        if self.master.random.random() < (FEW_DUTIES / len(best())) ** 4:
            return self._recombined(best())
        return self._with_part_solved_again(best)

    @cached_property
    def _recombiner(self) -> Recombiner:
        return Recombiner(self.whole.tables, self.stopped, self.master.random)

    def _recombined(self, plan: Plan) -> Plan | None:
        columns = self.whole.columns_of(plan)
        better = self._recombiner.below(float(columns.costs.sum()) - self.least_gain, columns.plan)
        return better and self.whole.in_whole(better)

    def _with_part_solved_again(self, best: Callable[[], Plan]) -> Plan | None:
        change = solve_part_again(self.master, self.whole.columns_of(best()))
        if change is None:
            return None
        (freed, new), plan = map(self.whole.in_whole, change), best()
        if not set(freed).issubset(plan):  # another core has changed them
            return None
        plan = (*(duty for duty in plan if duty not in freed), *new)
        counts = self.whole.columns_of(plan).by_type(self.whole.tables)
        return plan if (counts <= caps_of(self.whole.tables, len(plan))).all() else None


def _has_whole_costs(tables: Tables) -> bool:
    """Whether every time is a whole minute, and every minute has a whole cost. The rules are in whole minutes."""
    times = (tables.legs["start"], tables.legs["end"], tables.travel, tables.sign_on, tables.sign_off)
    premium = tables.overtime_premium * (tables.overtime_after < NEVER)
    by_second = np.array([tables.paid_weight, tables.paid_weight * premium, tables.spread_weight, tables.travel_weight])
    weights = np.append(60 * by_second, [tables.change_weight, tables.split_weight, tables.duty_weight])
    return not any((each % 60).any() for each in times) and np.allclose(weights, weights.round(), rtol=1e-14, atol=0)

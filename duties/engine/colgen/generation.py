"""Column generation over the pieces that a plan covers, as the search uses it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.partition import partition
from duties.engine.colgen.relaxation import NOISE, Relaxation
from duties.engine.problem import Plan
from duties.engine.result import COST_TOLERANCE
from duties.engine.search.tables import NEVER, Tables

MOST_PROOF_COLUMNS = 5000


class ColumnGeneration:
    """Every plan given to it must be legal, and cover the same pieces as the first, which must cover some."""

    def __init__(self, tables: Tables, plan: Plan, stopped: Callable[[], bool], seed: int = 0) -> None:
        self.pieces = np.sort(np.fromiter(chain.from_iterable(plan), np.int64))
        self.tables, self.stopped = replace(tables, pieces=tables.pieces[self.pieces]), stopped
        self.relaxation = Relaxation(self.tables, self._columns(plan), stopped, seed)
        self.has_whole_costs = _has_whole_costs(self.tables)

    def bounds(self) -> Iterator[float]:
        """Yields rising lower bounds on the cost, one after each round of exact pricing that runs to its end."""
        for bound in self.relaxation.bounds():
            yield float(math.ceil(bound)) if self.has_whole_costs else bound

    def optimum(self, plan: Plan) -> Plan | None:
        """Returns a plan that is proven to be the cheapest, or None. It needs `bounds` to have run.

        A cheaper plan can only hold duties whose reduced cost is within the gap. If those are few, it tries them all.
        """
        if self.relaxation.best_duals is None:
            return None
        (bound, duals), cost = self.relaxation.best_duals, float(self._columns(plan).costs.sum())
        limit = cost - (0.99 if self.has_whole_costs else COST_TOLERANCE)
        columns = self.relaxation.pricer.every(duals, limit - bound + NOISE * cost, MOST_PROOF_COLUMNS)
        if columns is None:
            return None
        chosen, is_proven = partition(self.tables, columns, limit, self.stopped)
        return (self._plan(chosen) if chosen else plan) if is_proven else None

    def _columns(self, plan: Plan) -> Columns:
        return Columns.of(self.tables, (np.searchsorted(self.pieces, duty).tolist() for duty in plan))

    def _plan(self, columns: Columns) -> Plan:
        return tuple(tuple(self.pieces[list(duty)].tolist()) for duty in columns.plan)


def _has_whole_costs(tables: Tables) -> bool:
    """Whether every time is a whole minute, and every minute has a whole cost. The rules are in whole minutes."""
    times = (tables.legs["start"], tables.legs["end"], tables.travel, tables.sign_on, tables.sign_off)
    premium = tables.overtime_premium * (tables.overtime_after < NEVER)
    by_second = np.array([tables.paid_weight, tables.paid_weight * premium, tables.spread_weight, tables.travel_weight])
    weights = np.append(60 * by_second, [tables.change_weight, tables.split_weight, tables.duty_weight])
    return not any((each % 60).any() for each in times) and np.allclose(weights, weights.round(), rtol=1e-14, atol=0)

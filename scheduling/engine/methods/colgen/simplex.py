"""The master as the thesis has it: one LP in HiGHS, whose basis is kept from round to round."""

import copy
from collections.abc import Iterator, Sequence
from typing import Self

import highspy
import numpy as np

from scheduling.engine.methods.colgen.labelling.pricer import LabellingPricer
from scheduling.engine.methods.colgen.master import UNSERVED_COST, lagrangian_bound
from scheduling.engine.methods.colgen.pool import Pool
from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Pricer, Prices
from scheduling.engine.methods.colgen.remainder import Remainder
from scheduling.engine.methods.colgen.trimming import trimmed
from turnus.base.arrays import Floats, Ints

INFINITY = highspy.kHighsInf
SECONDS_BETWEEN_CHECKS = 0.3  # for a stop
COLUMNS_PER_TRIP = 10  # beyond which the worse half of the pool is dropped


class SimplexMaster:
    """The LP's first columns leave one trip out each. An event gets its row once it has too many buses."""

    def __init__(self, remainder: Remainder, pricer: Pricer) -> None:
        self.remainder, self.pricer, self.pricing = remainder, pricer, remainder.pricing
        self.trips = count = len(self.pricing.problem.trips)
        self.pool, self.weights = Pool(), np.zeros(0)
        self.duals, self.km_cost = np.zeros(self.pricing.nodes), 0.0
        self.best_bound, self.unserved, self.solved = 0.0, 0.0, False
        self.row_nodes = each = np.arange(count)
        self.lp, ones, unlimited = _new_lp(), np.ones(count), np.full(count, INFINITY)
        self.lp.addRows(count, remainder.wanted[:count], unlimited, 0, each[:0], each[:0], ones[:0])
        self.lp.addCols(count, UNSERVED_COST * ones, 0 * ones, unlimited, count, each, each, ones)
        alone = (trimmed(self.pricing, Column(0, (trip,), 0.0), remainder.open) for trip in remainder.trips.tolist())
        self.add([column for column in alone if column])

    @property
    def prices(self) -> Prices:
        return Prices(self.duals, self.remainder.open, self.km_cost)

    @property
    def buses(self) -> float:
        return float(self.weights.sum()) + UNSERVED_COST * self.unserved if self.solved else INFINITY

    def add(self, columns: Sequence[Column]) -> None:
        new, count = Pool().plus(columns), len(columns)
        rows = self._rows()[new.nodes]
        starts = np.append(0, np.cumsum(rows >= 0))[new.starts[:-1]]
        rows, costs = rows[rows >= 0], 1 + self.km_cost * new.km
        self.lp.addCols(count, costs, 0 * costs, INFINITY * costs, len(rows), starts, rows, np.ones(len(rows)))
        self.pool, self.weights = self.pool.plus(columns), np.append(self.weights, np.zeros(count))
        self.solved = False

    def improve(self) -> bool:
        if not self.solved:
            self._solve()
            return True
        priced = self.pricer(self.prices)
        self.best_bound = max(self.best_bound, lagrangian_bound(self.remainder, self.prices, priced))
        if priced.columns:
            self._drop_columns()
            self.add(priced.columns)
            self._solve()
        return bool(priced.columns)

    def narrow(self, remainder: Remainder) -> None:
        """Until the next round, each column keeps the part of its weight that its open trips make up."""
        served = self._trips_served()
        changed = np.flatnonzero((remainder.wanted != self.remainder.wanted)[self.row_nodes])
        self.remainder, self.solved, self.best_bound = remainder, False, 0.0
        self.weights = self.weights * self._trips_served() / np.maximum(served, 1)
        for row in changed.tolist():
            wanted = remainder.wanted[self.row_nodes[row]]
            self.lp.changeRowBounds(row, *((wanted, INFINITY) if row < self.trips else (-INFINITY, wanted)))

    def branch(self, km_cost: float) -> Self:
        twin, count = copy.copy(self), len(self.weights)
        twin.lp, twin.km_cost, twin.solved = _new_lp(), km_cost, False
        twin.lp.passModel(self.lp.getLp())
        if (basis := self.lp.getBasis()).valid:
            twin.lp.setBasis(basis)
        twin.lp.changeColsCost(count, self.trips + np.arange(count), 1 + km_cost * self.pool.km)
        return twin

    def bound(self, rounds: int) -> float:
        for _ in range(rounds):
            if self.pricing.stopped() or not self.improve():
                break
        return self.best_bound

    def last_resort(self) -> Iterator[Column]:
        """The pool's longest, and then a bus for one trip with whatever charging that takes."""
        served = self._trips_served()
        for index in np.argsort(-served, kind="stable")[: np.count_nonzero(served)]:
            if column := trimmed(self.pricing, self.pool.columns[index], self.remainder.open):
                yield column
        for trip in self.remainder.trips:
            allowed = self.remainder.open.copy()
            allowed[: self.trips] = np.arange(self.trips) == trip
            duals = np.where(np.arange(len(allowed)) < self.trips, UNSERVED_COST, -TOLERANCE)
            yield from LabellingPricer(self.pricing)(Prices(duals, allowed)).columns

    def _solve(self) -> None:
        while not (self.solved or self.pricing.stopped()):
            self.lp.setOptionValue("time_limit", self.lp.getRunTime() + SECONDS_BETWEEN_CHECKS)
            self.lp.run()
            status = self.lp.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                self._read_solution()
                self.solved = not self._add_plug_rows()
            elif status != highspy.HighsModelStatus.kTimeLimit:
                self.lp.clearSolver()  # the LP has an optimum, so the basis has gone bad

    def _read_solution(self) -> None:
        solution, duals = self.lp.getSolution(), np.zeros(self.pricing.nodes)
        duals[self.row_nodes] = solution.row_dual
        self.duals = np.append(duals[: self.trips].clip(min=0), duals[self.trips :].clip(max=0))
        values = np.array(solution.col_value)
        self.weights, self.unserved = values[self.trips :], float(values[: self.trips].sum())

    def _add_plug_rows(self) -> bool:
        pool = self.pool
        owners = np.repeat(np.arange(len(self.weights)), np.diff(pool.starts))
        used = np.bincount(pool.nodes, self.weights[owners], self.pricing.nodes)
        crowded = np.flatnonzero((used > self.remainder.wanted + TOLERANCE) & (self._rows() < 0))
        for node in crowded:
            holders = self.trips + owners[pool.nodes == node]
            self.lp.addRow(-INFINITY, self.remainder.wanted[node], len(holders), holders, np.ones(len(holders)))
        self.row_nodes = np.append(self.row_nodes, crowded)
        return len(crowded) > 0

    def _drop_columns(self) -> None:
        if len(self.weights) > COLUMNS_PER_TRIP * self.trips:
            reduced = 1 + self.km_cost * self.pool.km - self.pool.sums(self.duals)
            kept = reduced <= max(np.median(reduced), TOLERANCE)
            self.lp.deleteCols(int((~kept).sum()), self.trips + np.flatnonzero(~kept))
            self.pool, self.weights = self.pool.only(kept), self.weights[kept]

    def _rows(self) -> Ints:
        """Of each node, or -1."""
        rows = np.full(self.pricing.nodes, -1)
        rows[self.row_nodes] = np.arange(len(self.row_nodes))
        return rows

    def _trips_served(self) -> Floats:
        return self.pool.sums(self.remainder.open & (np.arange(self.pricing.nodes) < self.trips))


def _new_lp() -> highspy.Highs:
    lp = highspy.Highs()
    lp.silent()
    lp.setOptionValue("presolve", "off")
    lp.setOptionValue("simplex_strategy", 0)  # primal after new columns, dual after new rows
    return lp

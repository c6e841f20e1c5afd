"""A linear programme, built a row at a time and solved by HiGHS."""

import time

import highspy
import numpy as np
from numpy.typing import ArrayLike

from turnus.base.arrays import Floats, Ints


class LinearProgramme:
    def __init__(self) -> None:
        self._columns: list[Floats] = []  # each with a row of costs, one of lower and one of upper bounds
        self._count = 0
        self._rows: list[tuple[Ints, Floats, float, float]] = []

    def columns(self, cost: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> Ints:
        self._columns.append(np.array(np.broadcast_arrays(np.atleast_1d(cost), lower, upper), dtype=float))
        first, self._count = self._count, self._count + self._columns[-1].shape[1]
        return np.arange(first, self._count)

    def row(self, columns: Ints, factors: Floats, lower: float, upper: float) -> None:
        self._rows.append((columns, factors, lower, upper))

    def minimum(self, deadline: float) -> tuple[Floats, float] | None:
        """The columns and their cost. None if there is none, or it is not found by the deadline."""
        if time.monotonic() >= deadline:
            return None
        columns, factors, lower, upper = zip(*self._rows, strict=True)
        lp = highspy.HighsLp()
        lp.num_col_, lp.num_row_ = self._count, len(self._rows)
        lp.col_cost_, lp.col_lower_, lp.col_upper_ = np.concatenate(self._columns, axis=1)
        lp.row_lower_, lp.row_upper_ = np.array(lower), np.array(upper)
        lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        lp.a_matrix_.start_ = np.cumsum([0, *map(len, columns)])
        lp.a_matrix_.index_, lp.a_matrix_.value_ = np.concatenate(columns), np.concatenate(factors)
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("solver", "ipm")  # a flat peak ties so many timings that the simplex can stall
        solver.setOptionValue("time_limit", max(deadline - time.monotonic(), 0.0))
        solver.passModel(lp)
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        return np.array(solver.getSolution().col_value), solver.getObjectiveValue()

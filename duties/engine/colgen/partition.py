"""The integer programme that chooses the cheapest plan from given duties."""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse

from duties.engine.colgen.columns import Columns
from duties.engine.search.tables import Tables

Status = highspy.HighsModelStatus


class Partition(NamedTuple):
    chosen: Columns | None  # the cheapest plan found below the limit
    is_proven: bool  # that the duties make no cheaper plan below the limit


# Presolve cannot be interrupted.
OPTIONS: dict[str, str | float] = {"presolve": "off", "mip_rel_gap": 0.0, "mip_max_nodes": 500}


def partition(tables: Tables, columns: Columns, limit: float, stopped: Callable[[], bool]) -> Partition:
    """Looks for the cheapest plan that covers every piece, keeps the caps and costs less than the limit."""
    if not len(columns.costs):
        return Partition(None, True)
    solver = highspy.Highs()
    solver.silent()
    for option, value in (OPTIONS | {"objective_bound": limit}).items():
        solver.setOptionValue(option, value)
    solver.cbMipInterrupt.subscribe(lambda event: event.interrupt(stopped()))
    solver.passModel(_programme(tables, columns))
    solver.run()
    is_feasible = solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    chosen = columns.only(np.array(solver.getSolution().col_value) > 0.5) if is_feasible else None
    is_proven = solver.getModelStatus() in (Status.kOptimal, Status.kInfeasible)
    return Partition(chosen if chosen and chosen.costs.sum() < limit else None, is_proven)


def _programme(tables: Tables, columns: Columns) -> highspy.HighsLp:
    pieces, types, count = len(tables.pieces), tables.types, len(columns.costs)
    rows = columns.matrix(tables)
    shares = rows[pieces:-1].toarray() - types["most_share"][:, None]
    matrix = sparse.vstack((rows[:-1], sparse.csc_array(shares)), format="csc")
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = matrix.shape
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = columns.costs, np.zeros(count), np.ones(count)
    lp.row_lower_ = np.append(np.ones(pieces), np.full(2 * len(types), -np.inf))
    lp.row_upper_ = np.concatenate((np.ones(pieces), types["most"], np.zeros(len(types))))
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
    lp.integrality_ = [highspy.HighsVarType.kInteger] * count
    return lp

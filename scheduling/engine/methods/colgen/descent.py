"""The proximal method of multipliers on the master LP, by coordinate descent.

Each dual is a centre plus a stiffness times what its row lacks, held within limits. So the duals move a little
when the weights move a little, where those of a simplex basis leap between the corners of a degenerate face.
"""

from typing import NamedTuple

import numpy as np

from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel


class Matrix(NamedTuple):
    starts: Ints  # of each column in `nodes`, and one more for the end
    nodes: Ints
    costs: Floats
    weights: Floats
    reduced_costs: Floats  # as last seen


class Rows(NamedTuple):
    wanted: Floats  # 1 for an open trip, and the free plugs for an event
    stiffness: Floats
    lowest: Floats  # dual
    highest: Floats
    centre: Floats
    duals: Floats
    used: Floats  # by the weighted columns


@kernel
def descend(matrix: Matrix, rows: Rows, order: Ints, sweeps: int, pull: float) -> None:
    """Sets each column's weight in turn, and after each sweep moves the centres this part of the way to the duals."""
    starts, nodes, weights = matrix.starts, matrix.nodes, matrix.weights
    curvature = np.zeros(len(weights))
    rows.used[:] = 0.0
    # Nodes are read as unsigned, which spares Numba its test for negative indices.
    for column in order:
        for entry in range(starts[column], starts[column + 1]):
            node = np.uint64(nodes[entry])
            rows.used[node] += weights[column]
            curvature[column] += rows.stiffness[node]
    for sweep in range(sweeps):
        for row in range(len(rows.duals)):
            _set_dual(rows, row)
        for column in order:
            if sweep % 4 and weights[column] == 0 and matrix.reduced_costs[column] > 0.01:
                continue
            cost = matrix.costs[column]
            for entry in range(starts[column], starts[column + 1]):
                cost -= rows.duals[np.uint64(nodes[entry])]
            matrix.reduced_costs[column] = cost
            change = max(-weights[column], -cost / curvature[column])
            if change != 0:
                weights[column] += change
                for entry in range(starts[column], starts[column + 1]):
                    node = np.uint64(nodes[entry])
                    rows.used[node] += change
                    _set_dual(rows, node)
        for row in range(len(rows.duals)):
            rows.centre[row] += pull * (rows.duals[row] - rows.centre[row])


@inline
def _set_dual(rows: Rows, row: int | np.uint64) -> None:
    free = rows.centre[row] + rows.stiffness[row] * (rows.wanted[row] - rows.used[row])
    rows.duals[row] = min(max(free, rows.lowest[row]), rows.highest[row])

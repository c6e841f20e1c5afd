"""Duties as the columns of a master problem."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from duties.engine.problem import Plan
from duties.engine.search.duty_cost import priced
from duties.engine.search.tables import Tables
from turnus.base.arrays import Flags, Floats, Ints


class Columns(NamedTuple):
    """A column's rows are its pieces, its type and the count of all duties, and rows are numbered in that order."""

    starts: Ints = np.zeros(1, dtype=np.int64)  # of each column in `rows`, and one more for the end
    rows: Ints = np.zeros(0, dtype=np.int64)
    costs: Floats = np.zeros(0)

    @classmethod
    def of(cls, tables: Tables, duties: Iterable[Sequence[int]]) -> "Columns":
        """Returns the columns of those duties that are legal."""
        starts, rows, costs = [0], list[int](), []
        for duty in duties:
            cost, kind = priced(tables, np.array(duty, dtype=np.int64))
            if cost < np.inf:
                rows += [*duty, len(tables.pieces) + kind, len(tables.pieces) + len(tables.types)]
                starts.append(len(rows))
                costs.append(cost)
        return cls(np.array(starts), np.array(rows, dtype=np.int64), np.array(costs))

    @property
    def type_rows(self) -> Ints:
        return self.rows[self.starts[1:] - 2]

    @property
    def plan(self) -> Plan:
        starts, rows = self.starts.tolist(), self.rows.tolist()
        return tuple(tuple(rows[start : end - 2]) for start, end in pairwise(starts))

    def by_type(self, tables: Tables) -> Ints:
        """Returns how many of them have each type."""
        return np.bincount(self.type_rows - len(tables.pieces), minlength=len(tables.types))

    def matrix(self, tables: Tables) -> sparse.csc_array:
        shape = len(tables.pieces) + len(tables.types) + 1, len(self.costs)
        return sparse.csc_array((np.ones(len(self.rows)), self.rows, self.starts), shape)

    def plus(self, other: "Columns") -> "Columns":
        starts = np.concatenate((self.starts, self.starts[-1] + other.starts[1:]))
        return Columns(starts, np.concatenate((self.rows, other.rows)), np.concatenate((self.costs, other.costs)))

    def only(self, kept: Flags) -> "Columns":
        lengths = np.diff(self.starts)
        return Columns(np.append(0, np.cumsum(lengths[kept])), self.rows[np.repeat(kept, lengths)], self.costs[kept])

    def sums(self, of_rows: Floats | Ints | Flags) -> Floats:
        """Returns the total over each column's rows."""
        return np.add.reduceat(of_rows[self.rows], self.starts[:-1], dtype=np.float64)

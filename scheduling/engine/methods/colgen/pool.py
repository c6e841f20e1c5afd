"""The columns of a restricted master."""

from collections.abc import Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from scheduling.engine.methods.colgen.pricing import Column
from turnus.base.arrays import Flags, Floats, Ints


class Pool(NamedTuple):
    """Columns, and their paths laid end to end. It never changes, so dives can share one."""

    columns: tuple[Column, ...] = ()
    starts: Ints = np.zeros(1, dtype=np.int64)  # of each path in `nodes`, and one more for the end
    nodes: Ints = np.zeros(0, dtype=np.int64)
    km: Floats = np.zeros(0)

    def plus(self, columns: Sequence[Column]) -> "Pool":
        ends = self.starts[-1] + np.cumsum([len(column.path) for column in columns], dtype=np.int64)
        nodes = np.fromiter(chain.from_iterable(column.path for column in columns), dtype=np.int64)
        km = [column.km for column in columns]
        return Pool(
            (*self.columns, *columns),
            np.append(self.starts, ends),
            np.append(self.nodes, nodes),
            np.append(self.km, km),
        )

    def only(self, kept: Flags) -> "Pool":
        lengths = np.diff(self.starts)
        columns = tuple(compress(self.columns, kept.tolist()))
        return Pool(
            columns, np.append(0, np.cumsum(lengths[kept])), self.nodes[np.repeat(kept, lengths)], self.km[kept]
        )

    def sums(self, of_nodes: Floats | Flags) -> Floats:
        """For each column, the total along its path."""
        return np.add.reduceat(of_nodes[self.nodes], self.starts[:-1], dtype=np.float64)

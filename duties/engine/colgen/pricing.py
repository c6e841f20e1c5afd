"""Finds the duties whose cost is less than the duals of their pieces."""

from collections.abc import Callable

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.labelling import (
    ANY_FIRST,
    CLASSES,
    EVERY,
    EXACT,
    FULL,
    QUICK,
    Labelling,
    reduced_cost,
    set_labels,
    trace,
)
from duties.engine.colgen.labels import LABEL
from duties.engine.colgen.links import Links
from duties.engine.colgen.network import Network, bound_completions
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel

MOST_LABELS = 400_000  # which take 40 MB
NO_LABEL = -1
TUNE = np.array([150.0, 0.5, 4, 3, 0])


class Pricer:
    def __init__(self, tables: Tables, stopped: Callable[[], bool]) -> None:
        self.tables, self.stopped, self.network = tables, stopped, Network.of(tables)
        self.count = count = len(tables.pieces)
        self.links = self.all_links = Links.all(count)
        self.run = Labelling(
            labels=np.empty(MOST_LABELS, dtype=LABEL),
            first_label=np.zeros(count + 1, dtype=np.int64),
            labelled=np.zeros(count, dtype=np.int64),
            labelled_before=np.zeros(count + 1, dtype=np.int64),
            holder=np.zeros(CLASSES, dtype=np.int64),
            duals=np.zeros(count),
            type_prices=np.zeros(len(tables.types)),
            best=np.zeros((2, count)),
            best_label=np.zeros((2, count), dtype=np.int64),
            members=np.zeros(count, dtype=np.int64),
            tune=TUNE,
        )

    def quickly(self, duals: Floats) -> Columns:
        """Returns some duties of negative reduced cost. `duals` are by row, as in `Columns`."""
        self._set_duals(duals, self.links)
        self._label(QUICK, ANY_FIRST, 0.0)
        return self._best_columns()

    def exactly(self, duals: Floats) -> tuple[Columns, Floats] | None:
        """Returns good duties, and the least reduced cost up to 0 by first piece, or None if it could not finish."""
        self._set_duals(duals, self.all_links)
        found = Columns()
        self.total = 0
        for first in range(self.count):
            if not self._label(EXACT, first, 0.0):
                return None
            self.total += self.run.first_label[-1]
            found = found.plus(self._best_columns())
        return found, self.run.best[0].copy()

    def every(self, duals: Floats, limit: float, most: int) -> Columns | None:
        """Returns all duties with a reduced cost below the limit, or None if they are too many or it was stopped."""
        self._set_duals(duals, self.all_links)
        found = Columns()
        for first in range(self.count):
            if len(found.costs) > most or not self._label(EVERY, first, limit):
                return None
            found = found.plus(self._columns(np.arange(self.run.first_label[-1]), limit))
        return found

    def _set_duals(self, duals: Floats, links: Links) -> None:
        run = self.run
        run.duals[:], run.type_prices[:] = duals[: self.count], -duals[self.count : -1] - duals[-1]
        run.best[:] = 0.0
        heads = self.count
        while heads and not self.stopped():
            heads = bound_completions(self.tables, self.network, run.duals, links, heads)

    def _label(self, mode: int, first: int, limit: float) -> bool:
        """Returns whether the labelling ran to its end."""
        piece = max(first, 0)
        self.run.first_label[piece], self.run.labelled_before[piece], self.run.best_label[:] = 0, 0, NO_LABEL
        while piece not in (self.count, FULL) and not self.stopped():
            piece = set_labels(self.tables, self.network, self.run, self.links, mode, first, piece, limit)
        return piece == self.count

    def _best_columns(self) -> Columns:
        labels = self.run.best_label
        return self._columns(np.unique(labels[labels != NO_LABEL]), 0.0)

    def _columns(self, labels: Ints, limit: float) -> Columns:
        return Columns(*_read_columns(self.tables, self.run, labels, limit))


@kernel
def _read_columns(tables: Tables, run: Labelling, labels: Ints, limit: float) -> tuple[Ints, Ints, Floats]:
    """Returns the fields of `Columns` for those labels that are whole duties with a reduced cost below the limit."""
    entries = count = 0
    for label in labels:
        entries += trace(run, label) + 2
    starts, rows, costs = np.zeros(len(labels) + 1, np.int64), np.zeros(entries, np.int64), np.zeros(len(labels))
    for label in labels:
        length = trace(run, label)
        reduced, costs[count], kind = reduced_cost(tables, run, length)
        if reduced < limit:
            for position in range(length):
                rows[starts[count] + position] = run.members[position]
            rows[starts[count] + length] = len(run.duals) + kind
            rows[starts[count] + length + 1] = len(run.duals) + len(tables.types)
            starts[count + 1] = starts[count] + length + 2
            count += 1
    return starts[: count + 1], rows[: starts[count]], costs[:count]

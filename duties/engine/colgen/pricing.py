"""Finds the duties whose cost is less than the duals of their pieces. Duals are by row, as `Columns` numbers them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.completions import bound_completions, bound_endings
from duties.engine.colgen.label_store import LabelStore, read_columns
from duties.engine.colgen.labelling import EVERY, EXACT, FULL, QUICK, Task, set_labels
from duties.engine.colgen.labels import NO_LABEL
from duties.engine.colgen.links import Links, set_regrets
from duties.engine.colgen.network import Network
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints

MOST_LABELS = 600_000  # which take 60 MB
HEADS = 16  # that quick pricing tries after a piece
FIRST_CUT, CUT_GROWTH = 0.0025, 1.3  # of the duals, where exact pricing lacks room


class Priced(NamedTuple):
    duals: Floats  # that were priced
    scale: float  # their ratio to those given
    least: Floats  # for each first piece, a lower bound of at most 0 on the reduced cost
    columns: Columns


class Pricer:
    def __init__(self, tables: Tables, stopped: Callable[[], bool]) -> None:
        self.tables, self.stopped, self.network = tables, stopped, Network.of(tables)
        self.count = count = len(tables.pieces)
        self.all_links = Links.all(count)
        self.homes = tables.pieces["origin"] * tables.return_to_start  # duties of one home sign off alike
        self.store = LabelStore.of(self.network, MOST_LABELS)

    def promising_links(self, duals: Floats, columns: Columns) -> Links:
        """Returns the links of these columns, and the most promising ones out of each piece."""
        pieces = self._set_duals(duals)
        self._bound(pieces, self.all_links)
        inside = np.flatnonzero((columns.rows[:-1] < self.count) & (columns.rows[1:] < self.count))
        tails, heads, most = [columns.rows[inside]], [columns.rows[inside + 1]], min(HEADS, self.count)
        for some in np.array_split(pieces, len(pieces) // 200 + 1):
            if self.stopped():
                break
            regrets = np.full((len(some), self.count), np.inf)
            set_regrets(self.tables, self.network, some, regrets)
            tails.append(some.repeat(most))
            heads.append(np.argpartition(regrets, most - 1)[:, :most].ravel())
        return Links.of(np.concatenate(tails), np.concatenate(heads), self.count)

    def quickly(self, duals: Floats, links: Links, width: float) -> tuple[Columns, int]:
        """Returns some duties of negative reduced cost, and the number of labels that it took."""
        self._bound(self._set_duals(duals), links)
        is_whole = self._label(Task(QUICK, 0, 0.0, width, MOST_LABELS), links)
        return self._best_columns(), int(self.store.first_label[-1]) if is_whole else MOST_LABELS

    def exactly(self, duals: Floats, effort: int) -> Priced | None:
        """Prices every legal duty, and returns None if it could not.

        Where a first piece needs more than its share of `effort` labels, all duals are scaled down until it does not.
        No cost is negative, so the bounds on reduced costs that were found before still hold.
        """
        found, cut, room = Columns(), 0.0, min(effort // self.count + 2, MOST_LABELS)
        for firsts in self._by_home(self._set_duals(duals)):
            self._bound(firsts, self.all_links)
            for first in firsts.tolist():
                while not self._label(Task(EXACT, first, 0.0, 0.0, room), self.all_links):
                    cut = max(CUT_GROWTH * cut, FIRST_CUT)
                    if self.stopped() or cut >= 1:
                        return None
                    self.network.set_duals(self.tables, (1 - cut) * duals)
                    self.store.best[0, first] = 0.0
                    self._bound(firsts, self.all_links)
                found = found.plus(self._best_columns())
        return Priced((1 - cut) * duals, 1 - cut, self.store.best[0].copy(), found)

    def every(self, duals: Floats, limit: float, most: int) -> Columns | None:
        """Returns all duties with a reduced cost below the limit, or None if they are too many or it was stopped."""
        found = Columns()
        for firsts in self._by_home(self._set_duals(duals)):
            self._bound(firsts, self.all_links)
            for first in firsts.tolist():
                if len(found.costs) > most or not self._label(
                    Task(EVERY, first, limit, 0.0, min(20 * most, MOST_LABELS)), self.all_links
                ):
                    return None
                found = found.plus(self._columns(np.arange(self.store.first_label[-1]), limit))
        return found

    def _set_duals(self, duals: Floats) -> Ints:
        """Starts a pricing, and returns the pieces that it may use."""
        self.network.set_duals(self.tables, duals)
        self.store.best[:] = 0.0
        return np.flatnonzero(self.network.duals > -np.inf)

    def _by_home(self, pieces: Ints) -> list[Ints]:
        return [pieces[self.homes[pieces] == home] for home in np.unique(self.homes[pieces])]

    def _bound(self, firsts: Ints, links: Links) -> None:
        bound_endings(self.tables, self.network, firsts[np.unique(self.homes[firsts], return_index=True)[1]])
        heads = self.count
        while heads and not self.stopped():
            heads = bound_completions(self.tables, self.network, links, heads)

    def _label(self, task: Task, links: Links) -> bool:
        """Returns whether the labelling ran to its end."""
        piece = task.first
        self.store.first_label[piece], self.store.labelled_before[piece], self.store.best_label[:] = 0, 0, NO_LABEL
        while piece not in (self.count, FULL) and not self.stopped():
            piece = set_labels(self.tables, self.network, self.store, links, task, piece)
        return piece == self.count

    def _best_columns(self) -> Columns:
        labels = self.store.best_label
        return self._columns(np.unique(labels[labels != NO_LABEL]), 0.0)

    def _columns(self, labels: Ints, limit: float) -> Columns:
        return Columns(*read_columns(self.tables, self.network, self.store, labels, limit))

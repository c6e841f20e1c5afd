"""The master LP, which weights duties so that each piece is worked once and the types keep their caps.

It is solved by the proximal method, whose duals move smoothly, in units of the cost of a mean duty.
"""

import copy
from collections.abc import Callable
from typing import Self

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.part import Part, is_capped
from duties.engine.colgen.pricing import MOST_LABELS, Pricer
from duties.engine.search.duty_cost import caps_of
from scheduling.engine.methods.colgen.descent import Matrix, Rows, descend
from turnus.base.arrays import Flags, Floats

STIFFNESS = 0.05  # by how much a dual rises above its centre if its piece is not worked at all
SWEEPS, PULL = 48, 0.1  # see `descend`
GREATEST_DUAL = 3.0
STALE = 0.02  # the reduced cost at which an unused column is dropped
SPARE_COLUMNS = 4  # unused ones that are kept, for each piece
ROUNDS_A_CLEARING, ROUNDS_A_CHOICE_OF_LINKS = 5, 15
FIRST_WIDTH, LABELS = 0.005, 30  # of quick pricing, whose width then aims at this many labels for each piece
USUAL_WAIT = 600  # seconds, which the first duals add to each piece


class Master:
    def __init__(self, part: Part, stopped: Callable[[], bool], random: np.random.Generator) -> None:
        self.tables, self.pricer, self.random = part.tables, Pricer(part.tables, stopped), random
        self.count, self.unit = len(part.pieces), float(part.start.costs.mean()) or 1.0
        self.duties: int | None = None  # the number that the plan must have
        self.fixed = np.zeros(len(part.tables.types), dtype=np.int64)  # duties of each type
        self.rows = _first_rows(part)
        self.is_open = np.ones(len(self.rows.duals), dtype=bool)
        self.signatures = np.floor(random.random(len(self.is_open)) * 2**44)  # their sums tell columns apart
        self.columns, self.keys = part.start, part.start.sums(self.signatures)
        self.weights = np.ones(len(self.keys))
        self.rounds, self.links, self.width = 0, self.pricer.all_links, FIRST_WIDTH * self.unit

    @property
    def duals(self) -> Floats:
        """By row, in weighted minutes."""
        return np.where(self.is_open, self.unit * self.rows.duals, -np.inf)

    @property
    def value(self) -> float:
        """That of the duals, which nears the cost of the weighted columns as the LP is solved."""
        return float(self.unit * (self.rows.duals * self.is_open) @ self.rows.wanted)

    def generate(self, rounds: int, labels: int = LABELS) -> None:
        """Prices quickly and solves again, this many times."""
        for _ in range(rounds):
            if self.pricer.stopped() or not self.is_open[: self.count].any():
                return
            if self.rounds % ROUNDS_A_CHOICE_OF_LINKS == 0:
                self.links = self.pricer.promising_links(self.duals, self.columns)
            columns, used = self.pricer.quickly(self.duals, self.links, self.width)
            has_room = used < min(labels * self.is_open.sum(), MOST_LABELS / 2)
            self.width = min(self.width * (1.25 if has_room else 0.8), self.unit)
            self.add(columns)
            self._descend()
            self.rounds += 1

    def add(self, columns: Columns) -> None:
        keys = columns.sums(self.signatures)
        is_new = ~np.isin(keys, self.keys, kind="sort")
        self.columns, self.keys = self.columns.plus(columns.only(is_new)), np.append(self.keys, keys[is_new])
        self.weights = np.append(self.weights, np.zeros(is_new.sum()))

    def fix(self, columns: Columns) -> None:
        """Takes these duties and their pieces out of the problem."""
        self.is_open[columns.rows[columns.rows < self.count]] = False
        self.fixed += columns.by_type(self.tables)
        self._keep(self.columns.sums(~self.is_open) == 0)
        self._descend()

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.rows = Rows(*(array.copy() for array in self.rows))
        twin.weights, twin.is_open, twin.fixed = self.weights.copy(), self.is_open.copy(), self.fixed.copy()
        return twin

    def for_part(self, part: Part) -> "Master":
        """Returns the master of a part of this problem, which starts from these duals and columns."""
        master = Master(part, self.pricer.stopped, self.random)
        rows = np.append(part.pieces, np.arange(self.count, len(self.is_open)))
        renumbered = np.full(len(self.is_open), -1)
        renumbered[rows] = np.arange(len(rows))
        inside = self.columns.only(self.columns.sums(renumbered < 0) == 0)
        master.add(inside._replace(rows=renumbered[inside.rows]))
        master.rows.duals[:] = master.rows.centre[:] = self.duals[rows] / master.unit
        master.width = self.width
        return master

    def _descend(self) -> None:
        columns, count = self.columns, len(self.weights)
        self._set_counts()
        matrix = Matrix(columns.starts, columns.rows, columns.costs / self.unit, self.weights, np.zeros(count))
        descend(matrix, self.rows, self.random.permutation(count), SWEEPS, PULL)
        if self.rounds % ROUNDS_A_CLEARING == 0:
            unused = np.sort(matrix.reduced_costs[self.weights == 0])[SPARE_COLUMNS * self.is_open.sum() :]
            self._keep((self.weights > 0) | (matrix.reduced_costs < unused.min(initial=STALE)))

    def _keep(self, kept: Flags) -> None:
        self.columns, self.keys, self.weights = self.columns.only(kept), self.keys[kept], self.weights[kept]

    def _set_counts(self) -> None:
        """Sets the rows of the types and of all duties."""
        rows, types = self.rows, self.tables.types
        duties = self.duties or self.fixed.sum() + self.weights.sum()
        caps = caps_of(self.tables, duties)
        if self.duties:
            caps, rows.stiffness[-1] = np.floor(caps), STIFFNESS
        else:  # one more duty is worth the room that it makes under the caps on shares
            is_by_share = caps < types["most"]
            rows.centre[-1], rows.stiffness[-1] = -rows.centre[self.count : -1] @ (types["most_share"] * is_by_share), 0
        rows.wanted[self.count : -1], rows.wanted[-1] = caps - self.fixed, duties - self.fixed.sum()


def _first_rows(part: Part) -> Rows:
    """Returns rows whose duals share the cost of the part's duties among the pieces, by their length."""
    pieces, capped = part.tables.pieces, is_capped(part.tables)
    lengths = pieces["end"] - pieces["start"] + USUAL_WAIT
    duals = np.append(lengths / lengths.sum() * len(part.start.costs), np.zeros(len(capped) + 1))
    return Rows(
        wanted=np.ones(len(duals)),
        stiffness=STIFFNESS * np.concatenate((np.ones(len(pieces)), capped, [0])),
        lowest=np.full(len(duals), -GREATEST_DUAL),
        highest=GREATEST_DUAL * np.concatenate((np.ones(len(pieces)), np.zeros(len(capped)), [1])),
        centre=duals.copy(),
        duals=duals,
        used=np.zeros(len(duals)),
    )

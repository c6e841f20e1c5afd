"""The master LP, which weights duties so that each piece is worked once and the types keep their caps.

It is solved by the proximal method, whose duals move smoothly, in units of the cost of a mean duty.
"""

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.search.tables import NEVER, Tables
from scheduling.engine.methods.colgen.descent import Matrix, Rows, descend
from turnus.base.arrays import Flags, Floats

STIFFNESS = 0.05  # by how much a dual rises above its centre if its piece is not worked at all
SWEEPS = 48  # of the columns in each round
PULL = 0.1
GREATEST_DUAL = 3.0
STALE = 0.02  # the reduced cost at which an unused column is dropped
SPARE_COLUMNS = 4  # unused ones that are kept, for each piece


def caps_of(tables: Tables, duties: Floats | float) -> Floats:
    """Returns the most duties of each type, in the last axis, for plans with these numbers of duties."""
    return np.minimum(tables.types["most"], np.multiply.outer(duties, tables.types["most_share"]) + 1e-9)


class Master:
    def __init__(self, tables: Tables, start: Columns, random: np.random.Generator) -> None:
        """`start` is a plan that covers the pieces."""
        self.tables, self.random, self.unit = tables, random, float(start.costs.mean()) or 1.0
        self.count = count = len(tables.pieces)
        self.duties: int | None = None  # the number that the plan must have
        self.fixed = np.zeros(len(tables.types))  # duties of each type
        is_capped = (tables.types["most"] < NEVER) | (tables.types["most_share"] < 1)
        lengths = tables.pieces["end"] - tables.pieces["start"] + 600
        duals = np.append(lengths / lengths.sum() * len(start.costs), np.zeros(len(tables.types) + 1))
        self.rows = Rows(
            wanted=np.ones(len(duals)),
            stiffness=STIFFNESS * np.concatenate((np.ones(count), is_capped, [0])),
            lowest=np.full(len(duals), -GREATEST_DUAL),
            highest=GREATEST_DUAL * np.concatenate((np.ones(count), np.zeros(len(is_capped)), [1])),
            centre=duals.copy(),
            duals=duals,
            used=np.zeros(len(duals)),
        )
        self.is_open = np.ones(len(duals), dtype=bool)
        self.signatures = np.floor(random.random(len(duals)) * 2**44)  # their sums tell columns apart
        self.columns, self.keys, self.weights = start, start.sums(self.signatures), np.ones(len(start.costs))
        self.rounds = 0

    @property
    def duals(self) -> Floats:
        """By row, in weighted minutes."""
        return np.where(self.is_open, self.unit * self.rows.duals, -np.inf)

    @property
    def value(self) -> float:
        return float(self.unit * (self.rows.duals * self.is_open) @ self.rows.wanted)

    def add(self, columns: Columns) -> None:
        keys = columns.sums(self.signatures)
        is_new = ~np.isin(keys, self.keys, kind="sort")
        self.columns, self.keys = self.columns.plus(columns.only(is_new)), np.append(self.keys, keys[is_new])
        self.weights = np.append(self.weights, np.zeros(is_new.sum()))

    def descend(self) -> None:
        columns, count = self.columns, len(self.weights)
        self._set_counts()
        matrix = Matrix(columns.starts, columns.rows, columns.costs / self.unit, self.weights, np.zeros(count))
        descend(matrix, self.rows, self.random.permutation(count), SWEEPS, PULL)
        self.rounds += 1
        if self.rounds % 5 == 0:
            unused = np.sort(matrix.reduced_costs[self.weights == 0])[SPARE_COLUMNS * self.is_open.sum() :]
            self._keep((self.weights > 0) | (matrix.reduced_costs < unused.min(initial=STALE)))

    def fix(self, columns: Columns) -> None:
        """Takes these duties and their pieces out of the problem."""
        self.is_open[columns.rows[columns.rows < self.count]] = False
        self.fixed += np.bincount(columns.type_rows - self.count, minlength=len(self.fixed))
        self._keep(self.columns.sums(~self.is_open) == 0)

    def _keep(self, kept: Flags) -> None:
        self.columns, self.keys, self.weights = self.columns.only(kept), self.keys[kept], self.weights[kept]

    def _set_counts(self) -> None:
        """Sets the rows of the types and of all duties."""
        rows, types = self.rows, self.tables.types
        if self.duties is None:
            duties = self.fixed.sum() + self.weights.sum()
            caps = caps_of(self.tables, duties)
            # One more duty is worth the room that it makes under the caps on shares.
            rows.centre[-1] = -rows.centre[self.count : -1] @ (types["most_share"] * (caps < types["most"]))
        else:
            duties, caps = self.duties, np.floor(caps_of(self.tables, self.duties))
        rows.stiffness[-1] = 0.0 if self.duties is None else STIFFNESS
        rows.wanted[self.count : -1], rows.wanted[-1] = caps - self.fixed, duties - self.fixed.sum()

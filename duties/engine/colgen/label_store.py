"""The labels of one pricing, and the duties that they stand for."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from duties.engine.colgen.labels import LABEL, NO_LABEL
from duties.engine.colgen.network import Network
from duties.engine.search.duty_cost import duty_cost
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records, inline, kernel, step
from turnus.base.jit.reference import ByReference

CLASSES = 4096
AGE_BITS = 2  # labels are of one age if their periods differ only in these bits


@dataclass(frozen=True)
class LabelStore(ByReference):
    labels: Records  # in order of their last piece
    first_label: Ints  # of each piece, and one more for the end
    labelled: Ints  # the pieces that have labels
    labelled_before: Ints  # how many of them there are, before each piece
    holder: Ints  # the present piece's label of each class
    ceiling: Floats  # on the estimates of the present piece's labels, by age
    best: Floats  # the least reduced cost by first piece, and by last piece
    best_label: Ints
    members: Ints  # of the duty last traced

    @classmethod
    def of(cls, network: Network, room: int) -> Self:
        pieces, _, periods = network.completions.shape
        return cls(
            labels=np.empty(room, dtype=LABEL),
            first_label=np.zeros(pieces + 1, dtype=np.int64),
            labelled=np.zeros(pieces, dtype=np.int64),
            labelled_before=np.zeros(pieces + 1, dtype=np.int64),
            holder=np.zeros(CLASSES, dtype=np.int64),
            ceiling=np.zeros((periods >> AGE_BITS) + 1),
            best=np.zeros((2, pieces)),
            best_label=np.zeros((2, pieces), dtype=np.int64),
            members=np.zeros(pieces, dtype=np.int64),
        )


@inline
def trace(store: LabelStore, index: int) -> int:
    """Writes the label's pieces to `members`, and returns their number."""
    count = 0
    while index != NO_LABEL:
        store.members[count], index = store.labels[index].piece, store.labels[index].parent
        count += 1
    for low in range(count // 2):
        store.members[low], store.members[count - 1 - low] = store.members[count - 1 - low], store.members[low]
    return count


@step
def reduced_cost(tables: Tables, network: Network, members: Ints, count: int) -> tuple[float, float, int]:
    """Returns the reduced cost, the cost and the type of the duty of the first `count` members."""
    cost, kind = duty_cost(tables, members, count)
    reduced = cost + network.type_prices[max(kind, 0)]
    for position in range(count):
        reduced -= network.duals[members[position]]
    return reduced, cost, kind


@kernel
def read_columns(
    tables: Tables, network: Network, store: LabelStore, labels: Ints, limit: float
) -> tuple[Ints, Ints, Floats]:
    """Returns the fields of `Columns` for those labels that are whole duties with a reduced cost below the limit."""
    entries = count = 0
    for label in labels:
        entries += trace(store, label) + 2
    starts, rows, costs = np.zeros(len(labels) + 1, np.int64), np.zeros(entries, np.int64), np.zeros(len(labels))
    for label in labels:
        length = trace(store, label)
        reduced, costs[count], kind = reduced_cost(tables, network, store.members, length)
        if reduced < limit:
            for position in range(length):
                rows[starts[count] + position] = store.members[position]
            rows[starts[count] + length] = len(tables.pieces) + kind
            rows[starts[count] + length + 1] = len(tables.pieces) + len(tables.types)
            starts[count + 1] = starts[count] + length + 2
            count += 1
    return starts[: count + 1], rows[: starts[count]], costs[:count]

"""For each piece, the pieces that a duty would most likely take next."""

import numpy as np

from duties.engine.search.duty_cost import can_follow, link_cost
from duties.engine.search.state import NONE
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel

NEIGHBOURS = 20
UNPAID_SHARE = 0.5  # of the free time that could go unpaid; the rest of the duty decides whether it does


def neighbours(tables: Tables) -> Ints:
    """Returns a row for each piece, the best first. It is filled up with repeats, or is all `NONE`."""
    near = np.full((len(tables.pieces), NEIGHBOURS), NONE)
    _fill(tables, near, np.empty(NEIGHBOURS))
    return near


@kernel
def _fill(tables: Tables, near: Ints, wastes: Floats) -> None:
    for piece in range(len(near)):
        row, found = near[piece], 0
        for other in range(piece + 1, len(near)):
            if tables.pieces[other].start - tables.pieces[piece].end > tables.most_spread:
                break
            if can_follow(tables, piece, other):
                found = _insert(row, wastes, found, other, _waste(tables, piece, other))
        for column in range(found, NEIGHBOURS):
            row[column] = row[column - found]


@inline
def _waste(tables: Tables, first: int, second: int) -> float:
    """Returns about what the time between two pieces costs."""
    link, free, _ = link_cost(tables, first, second)
    gap = tables.pieces[second].start - tables.pieces[first].end
    if free >= tables.shortest_split:
        unpaid = free * (tables.most_splits > 0)
    else:
        unpaid = min(free, tables.most_unpaid) * (free >= tables.shortest_rest)
    return link + tables.spread_weight * gap + tables.paid_weight * (gap - UNPAID_SHARE * unpaid)


@inline
def _insert(row: Ints, wastes: Floats, found: int, piece: int, waste: float) -> int:
    """Keeps the piece if it is among the best so far, and returns how many are kept."""
    if found == NEIGHBOURS and waste >= wastes[found - 1]:
        return found
    column = min(found, NEIGHBOURS - 1)
    while column > 0 and wastes[column - 1] > waste:
        row[column], wastes[column] = row[column - 1], wastes[column - 1]
        column -= 1
    row[column], wastes[column] = piece, waste
    return min(found + 1, NEIGHBOURS)

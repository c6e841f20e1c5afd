"""For each piece, the pieces that a duty would most likely take next."""

import numpy as np

from duties.engine.search.duty_cost import can_follow, link_cost
from duties.engine.search.tables import Tables
from turnus.base.arrays import Ints
from turnus.base.jit import kernel


@kernel
def neighbours(tables: Tables, width: int, across_splits: int) -> Ints:
    count = len(tables.pieces)
    chosen = np.empty((count, width), dtype=np.int64)
    best = np.empty(width, dtype=np.int64)
    waste = np.empty(width)
    for piece in range(count):
        found = 0
        for other in range(piece + 1, count):
            gap = tables.pieces[other].start - tables.pieces[piece].end
            if gap > tables.most_spread:
                break
            if not can_follow(tables, piece, other):
                continue
            link, free, _ = link_cost(tables, piece, other)
            if free >= tables.shortest_split and tables.most_splits == 0:
                continue
            paid = (
                gap
                - (
                    free
                    if free >= tables.shortest_split
                    else min(free, tables.most_unpaid)
                    if free >= tables.shortest_rest
                    else 0
                )
                * across_splits
                // 10
            )
            own = link + tables.spread_weight * gap + tables.paid_weight * paid
            if found == width and own >= waste[width - 1]:
                continue
            found = min(found + 1, width)
            at = found - 1
            while at > 0 and waste[at - 1] > own:
                best[at], waste[at] = best[at - 1], waste[at - 1]
                at -= 1
            best[at], waste[at] = other, own
        for column in range(width):
            chosen[piece, column] = best[column % found] if found else -1
    return chosen

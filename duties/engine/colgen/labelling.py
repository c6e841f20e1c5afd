"""Label setting: the pieces in order of time, each taking its labels from the pieces that can come before it."""

from typing import NamedTuple

import numpy as np

from duties.engine.colgen.dominance import keep_best_of_class, keep_undominated
from duties.engine.colgen.label_store import AGE_BITS, LabelStore, reduced_cost, trace
from duties.engine.colgen.labels import begin, follow, least_with, work
from duties.engine.colgen.links import Links
from duties.engine.colgen.network import CAPPED, CREDITED, Network, is_link, link_bounds, period_of
from duties.engine.search.tables import Tables
from turnus.base.arrays import Ints
from turnus.base.jit import inline, kernel, step

QUICK, EXACT, EVERY = range(3)  # keeps the best label of each class, all that are not dominated, or all
FULL = -1
MOST_LABELS_OF_A_PIECE = 6000
WORK_A_CALL = 10_000_000  # labels looked at


class Task(NamedTuple):
    mode: int
    first: int  # the only first piece, or for `QUICK` the earliest
    limit: float  # on the reduced cost
    width: float  # for `QUICK`: how much worse than the best of its age a label may be
    room: int  # for labels


@kernel
def set_labels(tables: Tables, network: Network, store: LabelStore, links: Links, task: Task, piece: int) -> int:
    """Labels the pieces from this one on. Returns the one to go on with after a short time, or `FULL`."""
    done, pieces, limit = 0, len(network.duals), task.limit
    while piece < pieces and done < WORK_A_CALL:
        start = end = store.first_label[piece]
        if task.mode != QUICK and tables.pieces[piece].start - tables.pieces[task.first].start > tables.most_spread:
            store.first_label[pieces] = end
            return pieces
        if task.mode == EXACT:
            limit = min(limit, store.best[0, task.first])
        if network.duals[piece] > -np.inf:
            tails = store.labelled[: store.labelled_before[piece]]
            tails = links.tails[links.starts[piece] : links.ends[piece]] if task.mode == QUICK else tails
            end, looked_at = _gather(
                tables, network, store, tails, Task(task.mode, task.first, limit, task.width, task.room), piece
            )
            if end == FULL:
                return FULL
            done += looked_at
        store.first_label[piece + 1], store.labelled[store.labelled_before[piece]] = end, piece
        store.labelled_before[piece + 1] = store.labelled_before[piece] + (end > start)
        for index in range(start, end):
            _finish(tables, network, store, index)
        piece += 1
    return piece


@inline
def _gather(
    tables: Tables, network: Network, store: LabelStore, tails: Ints, task: Task, piece: int
) -> tuple[int, int]:
    """Makes the piece's labels. Returns where they end, and how many labels it looked at."""
    start = end = store.first_label[piece]
    looked_at, table = len(tails), network.completions
    if end + 1 >= task.room:
        return FULL, 0
    for age in range(len(store.ceiling)):
        store.ceiling[age] = task.limit
    if task.mode == QUICK or piece == task.first:
        begin(tables, store.labels[end], piece)
        end = _offer(tables, network, store, task, piece, end)
    for position in range(len(tails) - 1, -1, -1):
        tail = tails[position]
        if network.duals[tail] == -np.inf or not is_link(tables, tail, piece):
            continue
        capped, credited, split = link_bounds(tables, network, tail, piece)
        for index in range(store.first_label[tail], store.first_label[tail + 1]):
            label, looked_at = store.labels[index], looked_at + 1
            period = period_of(network, label.work_start + split)
            estimate = label.capped + capped + table[piece, CAPPED, period]
            estimate = max(estimate, label.credited + credited + table[piece, CREDITED, period])
            if estimate < store.ceiling[period >> AGE_BITS]:
                store.labels[end] = label
                store.labels[end].parent = index
                follow(tables, store.labels[end], piece)
                end = _offer(tables, network, store, task, piece, end)
                looked_at += end - start if task.mode == EXACT else 10
                if end + 1 >= task.room or (task.mode == EXACT and end - start > MOST_LABELS_OF_A_PIECE):
                    return FULL, 0
    return (_drop_above_ceilings(store, start, end) if task.mode == QUICK else end), looked_at


@step
def _offer(tables: Tables, network: Network, store: LabelStore, task: Task, piece: int, end: int) -> int:
    """Adds the piece to the label at `end`, and keeps that if it is of use. Returns where the labels end."""
    label, start = store.labels[end], store.first_label[piece]
    if not work(tables, network, label, piece) or label.estimate >= task.limit:
        return end
    if task.mode == QUICK:
        store.ceiling[label.period >> AGE_BITS] = min(
            store.ceiling[label.period >> AGE_BITS], label.estimate + task.width
        )
        return keep_best_of_class(tables, network, store, start, end)
    return keep_undominated(tables, network, store, start, end) if task.mode == EXACT else end + 1


@inline
def _drop_above_ceilings(store: LabelStore, start: int, end: int) -> int:
    kept = start
    for index in range(start, end):
        if store.labels[index].estimate < store.ceiling[store.labels[index].period >> AGE_BITS]:
            store.labels[kept] = store.labels[index]
            kept += 1
    return kept


@inline
def _finish(tables: Tables, network: Network, store: LabelStore, index: int) -> None:
    """Records the label as a whole duty, if it is the best yet with its first piece or with its last."""
    label = store.labels[index]
    if least_with(label, network.endings) < max(store.best[0, label.first], store.best[1, label.piece]):
        reduced = reduced_cost(tables, network, store.members, trace(store, index))[0]
        for end, piece in enumerate((label.first, label.piece)):
            if reduced < store.best[end, piece]:
                store.best[end, piece], store.best_label[end, piece] = reduced, index

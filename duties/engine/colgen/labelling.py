"""Label setting: the pieces in order of time, each taking its labels from the pieces that can come before it."""

from dataclasses import dataclass

import numpy as np

from duties.engine.colgen.labels import NO_PARENT, begin, dominates, follow, work
from duties.engine.colgen.links import Links
from duties.engine.colgen.network import CAPPED, CREDITED, Network, is_link, link_bounds, period_of
from duties.engine.search.duty_cost import duty_cost
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records, inline, kernel, step
from turnus.base.jit.reference import ByReference

QUICK, EXACT, EVERY = range(3)  # keeps the best label of each class, all that are not dominated, or all
ANY_FIRST = -1
FULL = -1
CLASSES = 512
MOST_LABELS_OF_A_PIECE = 6000
WORK_A_CALL = 10_000_000  # labels looked at


@dataclass(frozen=True)
class Labelling(ByReference):
    labels: Records
    first_label: Ints  # of each piece, and one more for the end
    labelled: Ints  # the pieces that have labels
    labelled_before: Ints  # how many of them there are, before each piece
    holder: Ints  # of each class
    duals: Floats  # minus infinity for a piece that is not to be used
    type_prices: Floats
    best: Floats  # the least reduced cost by first piece, and by last piece
    best_label: Ints
    members: Ints
    tune: Floats


@kernel
def set_labels(
    tables: Tables, network: Network, run: Labelling, links: Links, mode: int, first: int, piece: int, limit: float
) -> int:
    """Labels the pieces from this one on, for duties with a reduced cost below the limit.

    Returns the piece to go on with after a short time, or `FULL` if there is no room for the labels.
    """
    done, least_price = 0, np.inf
    for price in run.type_prices:
        least_price = min(least_price, price)
    while piece < len(run.duals) and done < WORK_A_CALL:
        if first != ANY_FIRST and tables.pieces[piece].start - tables.pieces[first].start > tables.most_spread:
            run.first_label[len(run.duals)] = run.first_label[piece]
            return len(run.duals)
        if mode == EXACT:
            limit = min(limit, run.best[0, first])
        count = run.first_label[piece]
        if run.duals[piece] > -np.inf:
            tails = (
                links.tails[links.starts[piece] : links.ends[piece]]
                if mode == QUICK
                else run.labelled[: run.labelled_before[piece]]
            )
            count, looked_at = _gather(tables, network, run, tails, mode, first, piece, limit - least_price)
            if count == FULL:
                return FULL
            done += looked_at
        run.first_label[piece + 1] = count
        run.labelled[run.labelled_before[piece]] = piece
        run.labelled_before[piece + 1] = run.labelled_before[piece] + (count > run.first_label[piece])
        for index in range(run.first_label[piece], count):
            _finish(tables, network, run, index, least_price)
        piece += 1
    return piece


@inline
def _gather(
    tables: Tables, network: Network, run: Labelling, tails: Ints, mode: int, first: int, piece: int, limit: float
) -> tuple[int, int]:
    """Makes the piece's labels. Returns where they end, and how many labels it looked at."""
    start = count = run.first_label[piece]
    looked_at, dual = 0, run.duals[piece]
    if count + CLASSES >= len(run.labels):
        return FULL, 0
    if first in (ANY_FIRST, piece):
        begin(tables, run.labels[count], piece)
        count = _offer(tables, network, run, mode, piece, count, limit)
    for position in range(len(tails) - 1, -1, -1):
        tail, looked_at = tails[position], looked_at + 1
        if run.first_label[tail] == run.first_label[tail + 1] or not is_link(tables, tail, piece):
            continue
        capped, credited, split = link_bounds(tables, network, tail, piece)
        for index in range(run.first_label[tail], run.first_label[tail + 1]):
            label = run.labels[index]
            period = period_of(network, label.work_start + split)
            looked_at += 1
            estimate = max(
                label.capped + capped + network.completions[piece, CAPPED, period],
                label.credited + credited + network.completions[piece, CREDITED, period],
            )
            if estimate - dual < limit:
                run.labels[count] = label
                run.labels[count].parent = index
                follow(tables, run.labels[count], piece)
                count = _offer(tables, network, run, mode, piece, count, limit)
                looked_at += count - start if mode == EXACT else 10
                if count + 1 == len(run.labels) or (mode == EXACT and count - start > MOST_LABELS_OF_A_PIECE):
                    return FULL, 0
    return count, looked_at


@step
def _offer(tables: Tables, network: Network, run: Labelling, mode: int, piece: int, count: int, limit: float) -> int:
    """Adds the piece to the label at `count`, and keeps that if it is of use. Returns where the labels end."""
    label, start = run.labels[count], run.first_label[piece]
    if not work(tables, network, label, piece, run.duals[piece]):
        return count
    label.estimate = max(
        label.capped + network.completions[piece, CAPPED, label.period],
        label.credited + network.completions[piece, CREDITED, label.period],
    )
    if label.estimate >= limit:
        return count
    if mode == QUICK:
        kind = _class_of(tables, network, run, label)
        holder = run.holder[kind]
        if not (start <= holder < count and _class_of(tables, network, run, run.labels[holder]) == kind):
            run.holder[kind] = count
            return count + 1
        if (
            label.estimate + run.tune[4] * label.credited
            < run.labels[holder].estimate + run.tune[4] * run.labels[holder].credited
        ):
            run.labels[holder] = label
        return count
    if mode == EXACT:
        for index in range(start, count):
            if dominates(tables, network, run.labels[index], label):
                return count
        kept = start
        for index in range(start, count):
            if not dominates(tables, network, label, run.labels[index]):
                if kept < index:
                    run.labels[kept] = run.labels[index]
                kept += 1
        run.labels[kept] = label
        return kept + 1
    return count + 1


@inline
def _class_of(tables: Tables, network: Network, run: Labelling, label: Records) -> int:
    age = int((label.period - network.first_period[label.piece]) * run.tune[1])
    stint = int(label.stint * run.tune[2] / (tables.most_stint + 1))
    unpaid = int(min(label.unpaid, network.most_unpaid) * run.tune[3] / (network.most_unpaid + 1))
    return ((age * 4 + stint) * 6 + unpaid * 2 + label.has_long_rest) % CLASSES


@inline
def _finish(tables: Tables, network: Network, run: Labelling, index: int, least_price: float) -> None:
    """Records the label as a whole duty, if it is the best yet with its first piece or with its last."""
    label = run.labels[index]
    least = label.credited + least_price + tables.duty_weight
    least += (tables.spread_weight + tables.paid_weight) * network.earliest_off[label.piece]
    least += tables.paid_weight * max(tables.least_guaranteed - network.earliest_off[label.piece] + label.work_start, 0)
    if least < max(run.best[0, label.first], run.best[1, label.piece]):
        reduced = reduced_cost(tables, run, trace(run, index))[0]
        for end, piece in enumerate((label.first, label.piece)):
            if reduced < run.best[end, piece]:
                run.best[end, piece], run.best_label[end, piece] = reduced, index


@inline
def trace(run: Labelling, index: int) -> int:
    """Writes the label's pieces to `members`, and returns their number."""
    count = 0
    while index != NO_PARENT:
        run.members[count], index = run.labels[index].piece, run.labels[index].parent
        count += 1
    for low in range(count // 2):
        run.members[low], run.members[count - 1 - low] = run.members[count - 1 - low], run.members[low]
    return count


@step
def reduced_cost(tables: Tables, run: Labelling, count: int) -> tuple[float, float, int]:
    """Returns the reduced cost, the cost and the type of the duty in `members`."""
    cost, kind = duty_cost(tables, run.members, count)
    reduced = cost + run.type_prices[max(kind, 0)]
    for position in range(count):
        reduced -= run.duals[run.members[position]]
    return reduced, cost, kind

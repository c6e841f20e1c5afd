"""A label is the beginning of a duty, with all that its future depends on.

How much of a rest is unpaid depends on when the duty ends. A label counts its rests as if that were long after them,
and `duty_cost` has the last word on a finished duty.
"""

import numpy as np

from duties.engine.colgen.network import CAPPED, CREDITED, Network, period_of
from duties.engine.search.duty_cost import after_pause, is_rested, link_cost, sign_on, within_limits
from duties.engine.search.tables import NEVER, Tables
from turnus.base.arrays import Floats
from turnus.base.jit import Records, inline

NO_LABEL = -1

LABEL = np.dtype(
    [
        ("capped", "f8"),  # this and the next are what the label adds to the two bounds on its completion
        ("credited", "f8"),
        ("period", "i4"),
        ("work_start", "i4"),  # signing on, plus the splits
        ("estimate", "f8"),  # a lower bound on the reduced cost of its duties
        ("cost", "f8"),  # of its links, less the duals
        *((name, "i4") for name in ("piece", "parent", "first", "on", "splits", "driving", "stint", "state", "rested")),
        ("unpaid", "i4"),  # before any cap
        ("centred_from", "i4"),  # the earliest signing off that gives it a centred rest
        ("rest_start", "i4"),  # this and the next are of the unpaid part of the last rest that has one
        ("rest_end", "i4"),
        ("earlier_rest_end", "i4"),
        ("kind", "i2"),  # its class, in quick pricing
        ("has_long_rest", "?"),
        ("has_early_rest", "?"),
    ],
    align=True,
)


@inline
def begin(tables: Tables, label: Records, piece: int) -> None:
    """Makes the label that of a driver who has signed on for this piece."""
    label.cost, label.parent, label.first = 0.0, NO_LABEL, piece
    label.on = label.work_start = sign_on(tables, piece)
    label.splits = label.driving = label.stint = label.state = label.rested = label.unpaid = 0
    label.centred_from = NEVER
    label.rest_start = label.rest_end = label.earlier_rest_end = -NEVER
    label.has_long_rest = label.has_early_rest = False


@inline
def follow(tables: Tables, label: Records, piece: int) -> None:
    """Takes the label to the start of its next piece."""
    cost, free, pause = link_cost(tables, label.piece, piece)
    label.cost += cost
    label.state, label.stint = after_pause(tables, label.state, label.stint, pause)
    if free >= tables.shortest_split:
        label.splits += 1
        label.work_start += free
    elif free >= tables.shortest_rest:
        _rest(tables, label, tables.pieces[label.piece].end, free)


@inline
def work(tables: Tables, network: Network, label: Records, piece: int) -> bool:
    """Adds the piece to the label, and returns whether it may still become a legal duty."""
    each = tables.pieces[piece]
    label.stint += tables.legs[each.first_leg].driving
    for index in range(each.first_leg + 1, each.last_leg + 1):
        if label.stint > tables.most_stint:
            return False
        ended, leg = tables.legs[index - 1].end, tables.legs[index]
        if leg.start - ended >= tables.shortest_rest:
            _rest(tables, label, ended, leg.start - ended)
        label.state, label.stint = after_pause(tables, label.state, label.stint, leg.start - ended)
        label.stint += leg.driving
    label.piece, label.driving, label.cost = piece, label.driving + each.driving, label.cost - network.duals[piece]
    span, unpaid = each.end - label.work_start, min(label.unpaid, network.most_unpaid)
    if label.stint > tables.most_stint or not within_limits(
        tables, each.end - label.on, label.driving, span - unpaid, label.splits
    ):
        return False
    if not label.has_early_rest and span > tables.first_rest_within and not is_rested(tables, span, 0):
        return False  # no rest of this duty will count
    # Driving so low that the limit on work comes first is all the same, which lets more labels be compared.
    label.driving = max(label.driving, tables.most_driving - tables.most_work + span - unpaid)
    linear = label.cost + label.splits * network.split_price[0] - tables.spread_weight * label.on
    label.capped = linear - tables.paid_weight * (label.work_start + network.most_unpaid)
    label.credited = linear - tables.paid_weight * (label.work_start + unpaid)
    label.period = period_of(network, label.work_start)
    label.estimate = least_with(label, network.completions)
    return True


@inline
def least_with(label: Records, table: Floats) -> float:
    """Returns a lower bound on the reduced cost of the label with the completions in a table."""
    piece, period = label.piece, label.period
    return max(label.capped + table[piece, CAPPED, period], label.credited + table[piece, CREDITED, period])


@inline
def _rest(tables: Tables, label: Records, start: int, length: int) -> None:
    end = start + length
    label.rested += length
    label.has_long_rest |= length >= tables.long_rest
    label.has_early_rest |= start - label.work_start <= tables.first_rest_within
    centred_until = max(start, label.on + tables.centre_margin) + tables.long_rest
    if centred_until <= end:
        label.centred_from = min(label.centred_from, centred_until + tables.centre_margin)
    start = max(start, label.on + tables.unpaid_margin)
    if end - start >= tables.shortest_rest:
        label.unpaid += end - start
        label.earlier_rest_end, label.rest_start, label.rest_end = label.rest_end, start, end

"""A label is the beginning of a duty, with all that its future depends on.

How much of a rest is unpaid depends on when the duty ends. A label counts its rests as if that were long after them,
and `duty_cost` has the last word on a finished duty.
"""

import numpy as np

from duties.engine.colgen.network import Network, period_of
from duties.engine.search.duty_cost import after_pause, is_rested, link_cost, sign_on, within_limits
from duties.engine.search.tables import NEVER, Tables
from turnus.base.jit import Records, inline

NO_PARENT = -1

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
        ("has_long_rest", "?"),
        ("has_early_rest", "?"),
    ],
    align=True,
)


@inline
def begin(tables: Tables, label: Records, piece: int) -> None:
    """Makes the label that of a driver who has signed on for this piece."""
    label.cost, label.parent, label.first = 0.0, NO_PARENT, piece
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
def work(tables: Tables, network: Network, label: Records, piece: int, dual: float) -> bool:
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
    label.piece, label.driving, label.cost = piece, label.driving + each.driving, label.cost - dual
    off, unpaid = network.earliest_off[piece], min(label.unpaid, network.most_unpaid)
    is_legal = within_limits(
        tables, each.end - label.on, label.driving, each.end - label.work_start - unpaid, label.splits
    )
    if not label.has_early_rest and each.end - label.work_start > tables.first_rest_within:
        is_legal &= is_rested(tables, off - label.work_start, 0)  # no rest of this duty will count
    linear = label.cost - tables.spread_weight * label.on - tables.paid_weight * label.work_start
    label.capped = linear - tables.paid_weight * network.most_unpaid
    label.credited = linear - tables.paid_weight * unpaid
    label.period = period_of(network, label.work_start)
    return is_legal & (label.stint <= tables.most_stint)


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


@inline
def dominates(tables: Tables, network: Network, one: Records, other: Records) -> bool:
    """Whether every completion of the other label is legal for the one too, and costs it no more.

    The two must share their first piece and their last. Being further on in a pattern of break is not always better,
    because the stint then restarts at another pause.
    """
    drives_no_more = (one.state == other.state) & (one.stint <= other.stint) & (one.driving <= other.driving)
    if not (drives_no_more & (one.cost <= other.cost) & (one.splits <= other.splits)):
        return False
    if one.rested < min(other.rested, network.most_rest_needed) or not _works_no_more(tables, network, one, other):
        return False
    return network.less_work_is_better or _works_no_more(tables, network, other, one)


@inline
def _works_no_more(tables: Tables, network: Network, one: Records, other: Records) -> bool:
    """Whether the one label has at least the other's splits and unpaid rest, whenever they sign off."""
    is_proper = (one.has_long_rest >= other.has_long_rest) & (one.has_early_rest >= other.has_early_rest)
    if not (is_proper & (one.work_start >= other.work_start)):
        return False
    off = network.earliest_off[one.piece]
    centred_later = max(one.centred_from, off) - max(other.centred_from, off)
    if centred_later * (tables.most_unpaid_if_centred - tables.most_unpaid) > 0:
        return False
    settled = off - tables.unpaid_margin  # a rest that has ended by then is unpaid in full
    if one.earlier_rest_end > settled:
        return min(other.unpaid, network.most_unpaid) == 0
    if one.rest_start == other.rest_start and one.rest_end == other.rest_end and one.unpaid >= other.unpaid:
        return True
    unsettled = one.rest_end - one.rest_start if one.rest_end > settled else 0
    return one.unpaid - unsettled >= min(other.unpaid, network.most_unpaid)

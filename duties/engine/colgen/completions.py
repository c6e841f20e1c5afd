"""A lower bound on the reduced cost of the rest of a duty after each piece, as if it had signed on at time 0.

The bound is a table by piece and by the start of work, which is the time of signing on plus the splits so far. It
keeps the limit on work, and ignores those on driving and on rest. It is held twice, and the greater one applies: once
as if every duty had the most unpaid rest, and once as if every rest were unpaid.
"""

import numpy as np

from duties.engine.colgen.links import Links
from duties.engine.colgen.network import CAPPED, CREDITED, PERIODS, Network, is_link, link_bounds
from duties.engine.search.duty_cost import sign_off, time_cost
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel

LINKS_A_CALL = 1_000_000


@kernel
def bound_endings(tables: Tables, network: Network, firsts: Ints) -> None:
    """Starts the table with the duties that end at each piece, and sign on at the place of one of these pieces."""
    width = 1 << network.period_bits
    for piece in range(len(network.duals)):
        if network.duals[piece] == -np.inf:
            continue
        off = back = np.iinfo(np.int64).max
        for first in firsts:
            ends, rides = sign_off(tables, first, piece)
            off, back = min(off, ends), min(back, rides)
        linear = time_cost(tables, off, 0, 0) + tables.paid_weight * off + tables.travel_weight * back
        for period in range(network.first_period[piece], network.first_period[piece] + PERIODS):
            most = off - network.epoch - period * width
            for bound in range(2):
                least = linear + _least_extra(
                    tables, network, most - width - network.most_unpaid, most - network.most_unpaid * (bound == CAPPED)
                )
                network.endings[piece, bound, period] = network.completions[piece, bound, period] = least


@inline
def _least_extra(tables: Tables, network: Network, least_work: int, most_work: int) -> float:
    """Returns the least that the guarantee, overtime and the type's price add to a duty whose work is in this range."""
    extra = np.inf
    for index, kind in enumerate(tables.types):
        if least_work <= min(kind.most_work, tables.most_work):
            extra = min(extra, tables.paid_weight * max(kind.guaranteed - most_work, 0) + network.closing_prices[index])
    return extra + tables.paid_weight * tables.overtime_premium * max(least_work - tables.overtime_after, 0)


@kernel
def bound_completions(tables: Tables, network: Network, links: Links, heads: int) -> int:
    """Takes the links into the first `heads` pieces into the table. Returns how many are left after a short time."""
    table, done = network.completions, 0
    onward = np.empty((2, 2, table.shape[2]))
    while heads > 0 and done < LINKS_A_CALL:
        heads -= 1
        if network.duals[heads] == -np.inf:
            continue
        _read_onward(network, heads, onward)
        for tail in links.tails[links.starts[heads] : links.ends[heads]]:
            done += 1
            if network.duals[tail] > -np.inf and is_link(tables, tail, heads):
                capped, credited, split = link_bounds(tables, network, tail, heads)
                into, splits = network.first_period[tail], int(split > 0)
                source = into + (split >> network.period_bits)
                _lower(table[tail, CAPPED], into, onward[splits, CAPPED], source, capped)
                _lower(table[tail, CREDITED], into, onward[splits, CREDITED], source, credited)
    return heads


@inline
def _read_onward(network: Network, piece: int, onward: Floats) -> None:
    """Copies the piece's bounds for links without a split, and with one, which may lead into either of two periods."""
    for bound in range(2):
        row = network.completions[piece, bound]
        for period in range(len(row) - 1):
            onward[0, bound, period], onward[1, bound, period] = row[period], min(row[period], row[period + 1])


@inline
def _lower(target: Floats, into: int, source: Floats, start: int, cost: float) -> None:
    for period in range(PERIODS):  # unsigned indices let the compiler take several at once
        here = np.uint64(into + period)
        target[here] = min(target[here], source[np.uint64(start + period)] + cost)

"""What labelling knows of the pieces, with a lower bound on the reduced cost of the rest of a duty after each.

The bound is a table by piece and by the start of work, which is the time of signing on plus the splits so far. It
keeps the limit on work, and ignores those on driving and on rest. It is held twice, and the greater one applies: once
as if every duty had the most unpaid rest, and once as if every rest were unpaid.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from duties.engine.colgen.links import Links
from duties.engine.search.duty_cost import can_follow, link_cost, time_cost
from duties.engine.search.tables import NEVER, Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel, step
from turnus.base.jit.reference import ByReference

PERIODS = 48  # in which the work of a duty with a given piece can start
CAPPED, CREDITED = 0, 1  # the two bounds
LINKS_A_CALL = 1_000_000


@dataclass(frozen=True)
class Network(ByReference):
    most_unpaid: int
    most_rest_needed: int
    less_work_is_better: bool  # false if it can give a duty another type
    inner_rest: Ints  # between the legs of each piece
    earliest_off: Ints  # of a duty that ends with each piece
    first_period: Ints  # of each piece
    epoch: int  # the start of period 0
    period_bits: int  # a period's seconds are this power of two
    completions: Floats  # by piece, bound and period

    @classmethod
    def of(cls, tables: Tables) -> Self:
        pieces, most_unpaid = tables.pieces, max(tables.most_unpaid, tables.most_unpaid_if_centred)
        longest = min(tables.most_work + most_unpaid, tables.most_spread)
        bits, epoch = (longest // (PERIODS - 2)).bit_length(), int(pieces["end"].min()) - longest
        first_period = (pieces["end"].astype(np.int64) - longest - epoch) >> bits
        gaps = tables.legs["start"][1:] - tables.legs["end"][:-1]
        rest_before = np.append(0, np.cumsum(gaps * (gaps >= tables.shortest_rest)))
        return cls(
            most_unpaid=most_unpaid,
            most_rest_needed=int(tables.required_rests["rest"].max(initial=0)),
            less_work_is_better=bool((tables.types["most_work"] == NEVER).all()),
            inner_rest=rest_before[pieces["last_leg"]] - rest_before[pieces["first_leg"]],
            earliest_off=pieces["end"] + _least_to_sign_off(tables)[pieces["destination"]],
            first_period=first_period,
            epoch=epoch,
            period_bits=bits,
            completions=np.full((len(pieces), 2, int(first_period.max()) + PERIODS + 1), np.inf),
        )


def _least_to_sign_off(tables: Tables) -> Ints:
    """Returns the seconds from a duty's last piece to its end, by that piece's destination."""
    if not tables.return_to_start:
        return tables.sign_off
    return (tables.travel * ~np.eye(len(tables.travel), dtype=bool) + tables.sign_off).min(axis=1)


@inline
def period_of(network: Network, time: int) -> int:
    return (time - network.epoch) >> network.period_bits


@inline
def is_link(tables: Tables, tail: int, head: int) -> bool:
    fits = tables.pieces[head].end - tables.pieces[tail].start <= tables.most_spread
    return fits & can_follow(tables, tail, head)


@inline
def link_bounds(tables: Tables, network: Network, tail: int, head: int) -> tuple[float, float, int]:
    """Returns what a link adds to each of the two bounds, and the seconds of its split."""
    cost, free, _ = link_cost(tables, tail, head)
    split = free if free >= tables.shortest_split else 0
    rest = free - split if free >= tables.shortest_rest else 0
    capped = np.inf if split > 0 and tables.most_splits == 0 else cost - tables.paid_weight * split
    return capped, capped - tables.paid_weight * min(rest + network.inner_rest[head], network.most_unpaid), split


@kernel
def bound_completions(tables: Tables, network: Network, duals: Floats, links: Links, heads: int) -> int:
    """Takes the first `heads` pieces into the table, from the last. Returns how many are left after a short time.

    The table's costs are as if the duty had signed on at time 0.
    """
    if heads == len(duals):
        for piece in range(heads):
            _bound_signing_off(tables, network, piece)
    table, done = network.completions, 0
    periods = table.shape[2]
    onward = np.empty((2, 2, periods))
    while heads > 0 and done < LINKS_A_CALL:
        heads -= 1
        if duals[heads] == -np.inf:
            continue
        for bound in range(2):
            for period in range(periods - 1):  # a split moves the start of work into one of two periods
                onward[0, bound, period] = table[heads, bound, period] - duals[heads]
                onward[1, bound, period] = (
                    min(table[heads, bound, period], table[heads, bound, period + 1]) - duals[heads]
                )
        for tail in links.tails[links.starts[heads] : links.ends[heads]]:
            done += 1
            if duals[tail] > -np.inf and is_link(tables, tail, heads):
                capped, credited, split = link_bounds(tables, network, tail, heads)
                into, kind = network.first_period[tail], int(split > 0)
                source = into + (split >> network.period_bits)
                _lower(table[tail, CAPPED], into, onward[kind, CAPPED], source, capped)
                _lower(table[tail, CREDITED], into, onward[kind, CREDITED], source, credited)
    return heads


@inline
def _lower(target: Floats, into: int, source: Floats, start: int, cost: float) -> None:
    for period in range(PERIODS):  # unsigned indices let the compiler take several at once
        here = np.uint64(into + period)
        target[here] = min(target[here], source[np.uint64(start + period)] + cost)


@step
def _bound_signing_off(tables: Tables, network: Network, piece: int) -> None:
    off, width = network.earliest_off[piece], 1 << network.period_bits
    linear = time_cost(tables, off, 0, 0) + tables.paid_weight * off
    for period in range(network.first_period[piece], network.first_period[piece] + PERIODS):
        most = off - network.epoch - period * width
        overtime = tables.overtime_premium * max(most - width - network.most_unpaid - tables.overtime_after, 0)
        for bound, unpaid in ((CAPPED, network.most_unpaid), (CREDITED, 0)):
            guarantee = max(tables.least_guaranteed - most + unpaid, 0)
            network.completions[piece, bound, period] = linear + tables.paid_weight * (guarantee + overtime)

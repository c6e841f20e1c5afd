"""What labelling knows of the pieces and the rules, beyond `Tables`."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from duties.engine.search.duty_cost import can_follow, link_cost
from duties.engine.search.tables import NEVER, Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline
from turnus.base.jit.reference import ByReference

PERIODS = 48  # in which the work of a duty with a given piece can start
CAPPED, CREDITED = 0, 1  # the two bounds of `completions.py`


@dataclass(frozen=True)
class Network(ByReference):
    most_unpaid: int
    most_rest_needed: int
    less_work_is_better: bool  # false if it can give a duty another type
    inner_rest: Ints  # between the legs of each piece
    first_period: Ints  # of each piece
    epoch: int  # the start of period 0
    period_bits: int  # a period's seconds are this power of two
    # The rest change with each pricing.
    duals: Floats  # minus infinity for a piece that is not to be used
    type_prices: Floats  # what each type adds to a reduced cost
    split_price: Floats  # one number, which each split adds to that price at least
    closing_prices: Floats  # what each type adds at least, beside that
    endings: Floats  # like `completions`, for a duty that ends with the piece
    completions: Floats  # by piece, bound and period

    @classmethod
    def of(cls, tables: Tables) -> Self:
        pieces, most_unpaid = tables.pieces, max(tables.most_unpaid, tables.most_unpaid_if_centred)
        longest = min(tables.most_work + most_unpaid, tables.most_spread)
        bits, epoch = (longest // (PERIODS - 2)).bit_length(), int(pieces["end"].min()) - longest
        first_period = (pieces["end"].astype(np.int64) - longest - epoch) >> bits
        shape = len(pieces), 2, int(first_period.max()) + PERIODS + 1
        return cls(
            most_unpaid=most_unpaid,
            most_rest_needed=int(tables.required_rests["rest"].max(initial=0)),
            less_work_is_better=bool((tables.types["most_work"] == NEVER).all()),
            inner_rest=tables.inner_rests(),
            first_period=first_period,
            epoch=epoch,
            period_bits=bits,
            duals=np.zeros(len(pieces)),
            type_prices=np.zeros(len(tables.types)),
            split_price=np.zeros(1),
            closing_prices=np.zeros(len(tables.types)),
            endings=np.full(shape, np.inf),
            completions=np.full(shape, np.inf),
        )

    def set_duals(self, tables: Tables, duals: Floats) -> None:
        """Takes the duals by row, as `Columns` numbers them."""
        types, count = tables.types, len(self.duals)
        self.duals[:], self.type_prices[:] = duals[:count], -duals[count:-1] - duals[-1]
        has_limit = [abs(types[name]) < NEVER for name in ("on_from", "on_until", "off_from", "off_until", "most_work")]
        may_split = types["most_splits"] > 0
        may_split[np.argmax(may_split & ~np.any(has_limit, axis=0)) + 1 :] = False  # that type takes all that are left
        extra = self.type_prices[may_split].min() - self.type_prices.min()
        self.split_price[0] = extra / max(tables.most_splits, 1)
        self.closing_prices[:] = self.type_prices - extra * may_split


@inline
def period_of(network: Network, time: int) -> int:
    return (time - network.epoch) >> network.period_bits


@inline
def is_link(tables: Tables, tail: int, head: int) -> bool:
    fits = tables.pieces[head].end - tables.pieces[tail].start <= tables.most_spread
    return fits & can_follow(tables, tail, head)


@inline
def link_bounds(tables: Tables, network: Network, tail: int, head: int) -> tuple[float, float, int]:
    """Returns what a link and its head add to each of the two bounds, and the seconds of its split."""
    cost, free, _ = link_cost(tables, tail, head)
    split = free if free >= tables.shortest_split else 0
    rest = free - split if free >= tables.shortest_rest else 0
    if split > 0:
        cost += network.split_price[0] - tables.paid_weight * split if tables.most_splits > 0 else np.inf
    capped = cost - network.duals[head]
    return capped, capped - tables.paid_weight * min(rest + network.inner_rest[head], network.most_unpaid), split

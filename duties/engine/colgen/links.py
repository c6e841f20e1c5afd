"""The pieces that pricing tries before each piece. Quick pricing tries only those that the duals make promising."""

from typing import NamedTuple

import numpy as np

from duties.engine.colgen.network import CREDITED, Network, is_link, link_bounds, period_of
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import kernel

PERIODS_APART = 4  # of those at which a link is judged


class Links(NamedTuple):
    """Those of a piece are `tails[starts[piece] : ends[piece]]`. Not all of them need be possible."""

    tails: Ints
    starts: Ints
    ends: Ints

    @classmethod
    def all(cls, pieces: int) -> "Links":
        return cls(np.arange(pieces), np.zeros(pieces, dtype=np.int64), np.arange(pieces))

    @classmethod
    def of(cls, tails: Ints, heads: Ints, pieces: int) -> "Links":
        heads, tails = np.divmod(np.unique(heads * pieces + tails), pieces)
        starts = np.searchsorted(heads, np.arange(pieces + 1))
        return cls(tails, starts[:-1], starts[1:])


@kernel
def set_regrets(tables: Tables, network: Network, tails: Ints, regrets: Floats) -> None:
    """Sets by how much the best completion through each link is worse than the best of all, by tail and head."""
    table = network.completions
    for row, tail in enumerate(tails):
        latest = period_of(network, tables.pieces[tail].start)
        for head in range(tail + 1, len(network.duals)):
            if network.duals[head] > -np.inf and is_link(tables, tail, head):
                _, cost, split = link_bounds(tables, network, tail, head)
                shift, least = (split >> network.period_bits), np.inf
                for period in range(latest, network.first_period[tail], -PERIODS_APART):
                    regret = table[head, CREDITED, period + shift] - table[tail, CREDITED, period]
                    least = regret if regret < least else least
                regrets[row, head] = cost + least

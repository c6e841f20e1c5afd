"""The pieces that pricing tries before each piece."""

from typing import NamedTuple

import numpy as np

from turnus.base.arrays import Ints


class Links(NamedTuple):
    """Those of a piece are `tails[starts[piece] : ends[piece]]`. Not all of them need be possible."""

    tails: Ints
    starts: Ints
    ends: Ints

    @classmethod
    def all(cls, pieces: int) -> "Links":
        return cls(np.arange(pieces), np.zeros(pieces, dtype=np.int64), np.arange(pieces))

    @classmethod
    def of(cls, heads: Ints, tails: Ints, pieces: int) -> "Links":
        """`heads` must be in order."""
        starts = np.searchsorted(heads, np.arange(pieces + 1))
        return cls(np.ascontiguousarray(tails), starts[:-1], starts[1:])

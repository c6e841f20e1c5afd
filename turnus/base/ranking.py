"""Keeps the few best of many candidates, inside a kernel."""

from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline


@inline
def insert_ranked(best: Ints, ranks: Floats, candidate: int, rank: float) -> None:
    """Puts the candidate in its place among `best`, which is in rising order of `ranks`, if it beats the last."""
    position = len(ranks) - 1
    if rank < ranks[position]:
        while position > 0 and ranks[position - 1] > rank:
            best[position], ranks[position] = best[position - 1], ranks[position - 1]
            position -= 1
        best[position], ranks[position] = candidate, rank

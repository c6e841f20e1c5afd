"""Random numbers whose state is an array, so that solves on different threads do not share it."""

import numpy as np
from numpy.typing import NDArray

from turnus.base.jit import inline

Rng = NDArray[np.uint64]


def new_rng(generator: np.random.Generator) -> Rng:
    return generator.integers(1, 2**63, 1, np.uint64)


@inline
def chance(rng: Rng) -> float:
    """Returns a uniform random number between 0 and 1, both excluded, by xorshift*."""
    state = rng[0]
    state ^= state >> np.uint64(12)
    state ^= state << np.uint64(25)
    state ^= state >> np.uint64(27)
    rng[0] = state
    return (np.int64((state * np.uint64(2685821657736338717)) >> np.uint64(12)) + 0.5) * 2.0**-52


@inline
def below(rng: Rng, count: int) -> int:
    """Returns a uniform random integer from 0 to `count - 1`."""
    return int(chance(rng) * count)

"""Random numbers whose state is an array, so that solves on different threads do not share it."""

import numpy as np
from numpy.typing import NDArray

from turnus.jit import inline

Dice = NDArray[np.uint64]


def new_dice(rng: np.random.Generator) -> Dice:
    return rng.integers(1, 2**63, 1, np.uint64)


@inline
def chance(dice: Dice) -> float:
    """Between 0 and 1, by xorshift*."""
    state = dice[0]
    state ^= state >> np.uint64(12)
    state ^= state << np.uint64(25)
    state ^= state >> np.uint64(27)
    dice[0] = state
    return (np.int64((state * np.uint64(2685821657736338717)) >> np.uint64(12)) + 0.5) * 2.0**-52


@inline
def below(dice: Dice, count: int) -> int:
    return int(chance(dice) * count)

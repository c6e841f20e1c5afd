"""The annealing's inner loop."""

import math

from duties.engine.search.duty_cost import NO_TYPE
from duties.engine.search.exchange import NO_MOVE, Move, added_duties, try_move
from duties.engine.search.moves import (
    cut_out,
    pass_driver,
    rotate_tails,
    swap_earlier_runs,
    swap_later_runs,
    swap_tails,
    take_tail,
)
from duties.engine.search.state import NONE, State, duty_of, previous_of
from duties.engine.search.tables import Tables
from turnus.base.arrays import Ints
from turnus.base.jit import inline, kernel
from turnus.base.rng import below, chance


@kernel
def anneal(
    tables: Tables, state: State, near: Ints, moves: int, temperature: float, penalty: float, surcharge: float
) -> None:
    """Tries so many moves. `surcharge` is added for each duty, and `penalty` for each one above a cap."""
    for _ in range(moves):
        move = _random_move(tables, state, near)
        if move[0][0] != NONE:
            slack = -temperature * math.log(chance(state.rng))
            try_move(tables, state, move, slack - surcharge * added_duties(move), penalty)


@inline
def _random_move(tables: Tables, state: State, near: Ints) -> Move:
    a = below(state.rng, len(state.nodes))
    b, percent = _neighbour(state, near, a), below(state.rng, 100)
    if percent >= 70 and state.duties[duty_of(state, a)].type == NO_TYPE:
        return pass_driver(state, a, below(state.rng, len(state.nodes)))
    if b == NONE:
        return NO_MOVE
    if duty_of(state, a) == duty_of(state, b):
        return cut_out(state, a, b) if percent < 3 else NO_MOVE
    if percent < 2:
        return take_tail(state, a, b)
    if percent < 20:
        return swap_tails(tables, state, a, b)
    if percent < 45:
        return swap_later_runs(tables, state, a, b)
    if percent < 70:
        return swap_earlier_runs(tables, state, a, b)
    c = NONE if previous_of(state, b) == NONE else _neighbour(state, near, previous_of(state, b))
    return NO_MOVE if c == NONE else rotate_tails(tables, state, a, b, c)


@inline
def _neighbour(state: State, near: Ints, piece: int) -> int:
    """Returns one of a piece's neighbours, the first ones most often."""
    return near[piece, below(state.rng, 1 + below(state.rng, near.shape[1]))]

"""Makes the annealing's moves around the pieces whose duties have changed, for as long as they lower the cost."""

from duties.engine.search.duty_cost import can_follow
from duties.engine.search.exchange import Move, try_move
from duties.engine.search.moves import rotate_tails, swap_earlier_runs, swap_later_runs, swap_tails
from duties.engine.search.state import NONE, State, duty_of, next_of, previous_of
from duties.engine.search.tables import Tables
from turnus.base.arrays import Flags
from turnus.base.jit import kernel, step

LONGEST_GAP = 75 * 60  # between two pieces that a move is to join; the move's other links may be longer
LONGEST_THIRD_GAP = 20 * 60  # of the further link in a move of three duties
TRIES = 2  # of the moves that draw the length of a run
CAP_PENALTY = 1000  # in pieces without a driver, so that no move breaks a cap to cover some
LEAST_GAIN = 1e-3  # in weighted minutes, and far above rounding


@kernel
def descend(tables: Tables, state: State, unsettled: Flags) -> None:
    """Tries other neighbours for each unsettled piece. A move unsettles the ends of its runs."""
    pieces, longest = tables.pieces, 0
    for piece in range(len(pieces)):
        longest = max(longest, pieces[piece].end - pieces[piece].start)
    while unsettled.any():
        for piece in range(len(pieces)):
            if unsettled[piece]:
                unsettled[piece] = False
                _try_neighbours(tables, state, piece, longest, unsettled)


@step
def _try_neighbours(tables: Tables, state: State, piece: int, longest_piece: int, unsettled: Flags) -> None:
    pieces, other = tables.pieces, piece
    while other > 0 and pieces[other - 1].start >= pieces[piece].start - LONGEST_GAP - longest_piece:
        other -= 1
    while other < len(pieces) and pieces[other].start <= pieces[piece].end + LONGEST_GAP:
        a, b = min(piece, other), max(piece, other)
        is_near = pieces[b].start - pieces[a].end <= LONGEST_GAP
        if is_near and can_follow(tables, a, b) and duty_of(state, a) != duty_of(state, b):
            _join(tables, state, a, b, unsettled)
        other += 1


@step
def _join(tables: Tables, state: State, a: int, b: int, unsettled: Flags) -> None:
    """Makes `b` follow `a`, which is in another duty, if some move does that at a lower cost."""
    if _joined_by(tables, state, swap_tails(tables, state, a, b), (a, b), unsettled):
        return
    for _ in range(TRIES):
        if _joined_by(tables, state, swap_later_runs(tables, state, a, b), (a, b), unsettled):
            return
        if _joined_by(tables, state, swap_earlier_runs(tables, state, a, b), (a, b), unsettled):
            return
    before = previous_of(state, b)
    for c in range(before + 1, 0 if before == NONE else len(tables.pieces)):
        if tables.pieces[c].start > tables.pieces[before].end + LONGEST_THIRD_GAP:
            return
        if not can_follow(tables, before, c):
            continue
        if _joined_by(tables, state, rotate_tails(tables, state, a, b, c), (a, b), unsettled):
            return


@step
def _joined_by(tables: Tables, state: State, move: Move, link: tuple[int, int], unsettled: Flags) -> bool:
    """Makes the move that gives this link if it lowers the cost, and returns whether it did."""
    if move[0][0] != NONE:
        try_move(tables, state, move, -LEAST_GAIN, CAP_PENALTY * state.uncovered_cost)
    if next_of(state, link[0]) != link[1]:
        return False
    for runs in move[1]:
        for first, last in runs:
            if first != NONE:
                unsettled[first] = unsettled[last] = True
    return True

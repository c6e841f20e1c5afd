"""Tries new duties in place of old ones. A new duty is given as up to three runs of pieces from the old."""

from typing import TypeAlias

from duties.engine.search.duty_cost import (
    NO_TYPE,
    duty_cost,
    link_cost,
    sign_off,
    sign_on,
    time_cost,
    within_limits,
)
from duties.engine.search.state import NONE, State, add_duty, count_type, excess, remove_duty
from duties.engine.search.tables import Tables
from turnus.base.jit import inline, step
from turnus.base.rng import below

Run: TypeAlias = tuple[int, int]  # the first and the last of some pieces that follow each other, or `EMPTY`
Runs: TypeAlias = tuple[Run, Run, Run]
Slots: TypeAlias = tuple[int, int, int]
Move: TypeAlias = tuple[Slots, tuple[Runs, Runs, Runs]]  # the old duties, and the new
Priced: TypeAlias = tuple[int, float, int]  # a new duty's number of pieces, its cost and its type
EMPTY = (NONE, NONE)
NO_RUNS = (EMPTY, EMPTY, EMPTY)
NO_MOVE = ((NONE, NONE, NONE), (NO_RUNS, NO_RUNS, NO_RUNS))


@inline
def added_duties(move: Move) -> int:
    """Returns how many more duties there are after the move."""
    added = 0
    for slot in move[0]:
        added -= slot != NONE
    for runs in move[1]:
        added += max(runs[0][0], runs[1][0], runs[2][0]) != NONE
    return added


@inline
def least_cost(tables: Tables, state: State, runs: Runs) -> float:
    """Returns a lower bound on a new duty's cost from the sums on its runs' ends, which rules out most moves."""
    start = end = NONE
    driving = rested = off_work = 0
    links = 0.0
    for first, last in runs:
        if first == NONE:
            continue
        if end == NONE:
            start = first
        else:
            link, free, _ = link_cost(tables, end, first)
            links += link
            off_work += free * (free >= tables.shortest_split)
            rested += free * ((tables.shortest_rest <= free) & (free < tables.shortest_split))
        a, b = state.nodes[first], state.nodes[last]
        driving += b.driven - a.driven + tables.pieces[first].driving
        rested += b.rested - a.rested + state.inner_rest[first]
        off_work, links, end = off_work + b.off_work - a.off_work, links + b.links - a.links, last
    if start == NONE:
        return 0.0
    off, back = sign_off(tables, start, end)
    spread = off - sign_on(tables, start)
    work = spread - off_work - min(rested, max(tables.most_unpaid, tables.most_unpaid_if_centred))
    if not within_limits(tables, spread, driving, work, 0):
        return state.uncovered_cost
    return links + tables.travel_weight * back + time_cost(tables, spread, work, tables.least_guaranteed)


@inline
def try_move(tables: Tables, state: State, move: Move, slack: float, penalty: float) -> None:
    """Makes the move if it costs at most `slack`, with the penalty on excess. An illegal duty gets no driver."""
    old, new = move
    budget = slack
    for slot in old:
        budget += 0.0 if slot == NONE else state.duties[slot].cost
    room = budget + penalty * min(state.totals[0].excess, len(old))  # a move may also end an excess
    least = least_cost(tables, state, new[0])
    if least > room:
        return
    second, third = least_cost(tables, state, new[1]), least_cost(tables, state, new[2])
    if least + second + third > room:
        return
    may_uncover = room > state.uncovered_cost
    x = _priced(tables, state, new[0], 0, may_uncover)
    if x[1] + second + third > room:
        return
    y, z = _priced(tables, state, new[1], 1, may_uncover), _priced(tables, state, new[2], 2, may_uncover)
    if x[1] + y[1] + z[1] <= room:
        _replace_within(tables, state, old, (x, y, z), budget - x[1] - y[1] - z[1], penalty)


@step
def _replace_within(
    tables: Tables, state: State, old: Slots, new: tuple[Priced, Priced, Priced], budget: float, penalty: float
) -> None:
    """Replaces the duties, unless the penalty on excess would rise by more than the budget."""
    _count_types(state, old, new, 1)
    above = excess(tables, state)
    _count_types(state, old, new, -1)
    if penalty * (above - state.totals[0].excess) > budget:
        return
    for slot in old:
        if slot != NONE:
            remove_duty(state, slot)
    for row in range(len(new)):
        count, cost, kind = new[row]
        if count:
            add_duty(tables, state, state.members[row], count, cost, kind)
    state.totals[0].excess = above


@inline
def _count_types(state: State, old: Slots, new: tuple[Priced, Priced, Priced], sign: int) -> None:
    for row in range(len(new)):
        count_type(state, new[row][2], sign)
        count_type(state, NO_TYPE if old[row] == NONE else state.duties[old[row]].type, -sign)


@step
def _priced(tables: Tables, state: State, runs: Runs, row: int, may_uncover: bool) -> Priced:
    """Lists a new duty's pieces in a row of `members`, and prices it."""
    count = 0
    for first, last in runs:
        piece = first
        while piece != NONE:
            state.members[row, count] = piece
            count += 1
            piece = NONE if piece == last else state.nodes[piece].next
    if count == 0:
        return 0, 0.0, NO_TYPE
    cost, kind = duty_cost(tables, state.members[row], count)
    # Some go without a driver by chance, so that a cap's last duty can change its pieces.
    if kind == NO_TYPE or (may_uncover and below(state.rng, 4) == 0):
        return count, count * state.uncovered_cost, NO_TYPE
    return count, cost, kind

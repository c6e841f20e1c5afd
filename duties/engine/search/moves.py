"""The moves of the annealing. Most make piece `b` follow piece `a`, and find a place for what that displaces."""

from duties.engine.search.duty_cost import can_follow
from duties.engine.search.exchange import EMPTY, NO_MOVE, NO_RUNS, Move, Run
from duties.engine.search.state import NONE, State, duty_of, next_of, previous_of
from duties.engine.search.tables import Tables
from turnus.base.jit import inline
from turnus.base.rng import below

LONGEST_RUN = 4  # pieces that go to another duty, tails aside


@inline
def cut_out(state: State, a: int, b: int) -> Move:
    """Makes a new duty of what lies between two pieces of one duty, or of its tail if they are next to each other."""
    old, after = (duty_of(state, a), NONE, NONE), next_of(state, a)
    if after == b:
        return old, ((_head(state, a), EMPTY, EMPTY), (_tail(state, b), EMPTY, EMPTY), NO_RUNS)
    between = after, previous_of(state, b)
    return old, ((_head(state, a), _tail(state, b), EMPTY), (between, EMPTY, EMPTY), NO_RUNS)


@inline
def swap_tails(tables: Tables, state: State, a: int, b: int) -> Move:
    """Joins two duties if `a` ends the one and `b` starts the other."""
    after, before = next_of(state, a), previous_of(state, b)
    if not _joins(tables, before, after):
        return NO_MOVE
    new = (_head(state, a), _tail(state, b), EMPTY), (_head(state, before), _tail(state, after), EMPTY), NO_RUNS
    return (duty_of(state, a), duty_of(state, b), NONE), new


@inline
def take_tail(state: State, a: int, b: int) -> Move:
    """Leaves the displaced head and tail as duties of their own."""
    head, tail = _head(state, previous_of(state, b)), _tail(state, next_of(state, a))
    new = (_head(state, a), _tail(state, b), EMPTY), (head, EMPTY, EMPTY), (tail, EMPTY, EMPTY)
    return (duty_of(state, a), duty_of(state, b), NONE), new


@inline
def rotate_tails(tables: Tables, state: State, a: int, b: int, c: int) -> Move:
    """Also makes `c` follow the piece before `b`. This can share a duty out between two others."""
    old = duty_of(state, a), duty_of(state, b), duty_of(state, c)
    if old[2] == old[0] or old[2] == old[1] or not _joins(tables, previous_of(state, c), next_of(state, a)):
        return NO_MOVE
    return old, (
        (_head(state, a), _tail(state, b), EMPTY),
        (_head(state, previous_of(state, b)), _tail(state, c), EMPTY),
        (_head(state, previous_of(state, c)), _tail(state, next_of(state, a)), EMPTY),
    )


@inline
def swap_later_runs(tables: Tables, state: State, a: int, b: int) -> Move:
    """Gives a run from `b` on to the duty of `a`, which gives back the pieces that are in its way."""
    after, before, last = next_of(state, a), previous_of(state, b), b
    for _ in range(below(state.rng, LONGEST_RUN)):
        last = last if next_of(state, last) == NONE else next_of(state, last)
    given, kept, rest = NONE, after, next_of(state, last)
    while not _joins(tables, last, kept):
        given, kept = kept, next_of(state, kept)
    back = EMPTY if given == NONE else (after, given)
    if not _fits(tables, before, back, rest):
        return NO_MOVE
    new = (_head(state, a), (b, last), _tail(state, kept)), (_head(state, before), back, _tail(state, rest)), NO_RUNS
    return (duty_of(state, a), duty_of(state, b), NONE), new


@inline
def swap_earlier_runs(tables: Tables, state: State, a: int, b: int) -> Move:
    """Gives a run up to `a` to the duty of `b`, which gives back the pieces that are in its way."""
    after, before, first = next_of(state, a), previous_of(state, b), a
    for _ in range(below(state.rng, LONGEST_RUN)):
        first = first if previous_of(state, first) == NONE else previous_of(state, first)
    given, kept, rest = NONE, before, previous_of(state, first)
    while not _joins(tables, kept, first):
        given, kept = kept, previous_of(state, kept)
    back = EMPTY if given == NONE else (given, before)
    if not _fits(tables, rest, back, after):
        return NO_MOVE
    new = (_head(state, kept), (first, a), _tail(state, b)), (_head(state, rest), back, _tail(state, after)), NO_RUNS
    return (duty_of(state, a), duty_of(state, b), NONE), new


@inline
def pass_driver(state: State, a: int, b: int) -> Move:
    """Leaves two duties as they are, so that the one may get a driver that the other loses."""
    one, two = state.duties[duty_of(state, a)], state.duties[duty_of(state, b)]
    new = ((one.first, one.last), EMPTY, EMPTY), ((two.first, two.last), EMPTY, EMPTY), NO_RUNS
    return NO_MOVE if one.first == two.first else ((duty_of(state, a), duty_of(state, b), NONE), new)


@inline
def _head(state: State, last: int) -> Run:
    return EMPTY if last == NONE else (state.duties[duty_of(state, last)].first, last)


@inline
def _tail(state: State, first: int) -> Run:
    return EMPTY if first == NONE else (first, state.duties[duty_of(state, first)].last)


@inline
def _joins(tables: Tables, first: int, second: int) -> bool:
    return first == NONE or second == NONE or can_follow(tables, first, second)


@inline
def _fits(tables: Tables, before: int, run: Run, after: int) -> bool:
    if run[0] == NONE:
        return _joins(tables, before, after)
    return _joins(tables, before, run[0]) and _joins(tables, run[1], after)

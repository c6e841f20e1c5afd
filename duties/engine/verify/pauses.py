"""The time between the legs of a duty."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from duties.engine.problem import DutyProblem, Leg
from duties.engine.result import EventKind


class Pause(NamedTuple):
    """What lies between two legs: first free time, and then any travel."""

    kind: EventKind  # of the free time: a wait, a rest or a split
    before: Leg
    after: Leg
    piece_before: int
    piece_after: int
    travel: int = 0
    least_gap: int = 0  # what the driver needs to reach the later leg

    @property
    def gap(self) -> int:
        return self.after.start - self.before.end

    @property
    def free(self) -> int:
        return self.gap - self.travel

    @property
    def start(self) -> int:
        return self.before.end

    @property
    def free_until(self) -> int:
        return self.after.start - self.travel

    def free_between(self, start: int, end: int) -> int:
        return max(min(self.free_until, end) - max(self.start, start), 0)


def pauses_of(problem: DutyProblem, pieces: Sequence[int]) -> Iterator[Pause]:
    """Yields a pause for each leg but the last, even where the next follows at once."""
    yield from _inside(problem, pieces[0])
    for earlier, later in pairwise(pieces):
        yield _between(problem, earlier, later)
        yield from _inside(problem, later)


def _inside(problem: DutyProblem, piece: int) -> Iterator[Pause]:
    for before, after in pairwise(problem.pieces[piece].legs):
        yield Pause(_rest_or_wait(problem, after.start - before.end), before, after, piece, piece)


def _between(problem: DutyProblem, earlier: int, later: int) -> Pause:
    first, second = problem.pieces[earlier], problem.pieces[later]
    before, after = first.legs[-1], second.legs[0]
    moves = before.destination != after.origin
    least_gap = problem.travel_seconds.item(before.destination, after.origin)
    if not moves and first.block == second.block:
        least_gap = 0
    travel = least_gap if moves else 0
    free = after.start - before.end - travel
    kind = EventKind.SPLIT if free >= problem.rules.splits.shortest * 60 else _rest_or_wait(problem, free)
    return Pause(kind, before, after, earlier, later, travel, least_gap)


def _rest_or_wait(problem: DutyProblem, free: int) -> EventKind:
    return EventKind.REST if free >= problem.rules.rests.shortest * 60 else EventKind.WAIT

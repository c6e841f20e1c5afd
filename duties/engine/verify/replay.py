"""The times of a duty, worked out from its pieces."""

from collections.abc import Sequence
from itertools import pairwise

from duties.engine.problem import DutyProblem
from duties.engine.result import EventKind
from duties.engine.verify.pauses import pauses_of
from duties.engine.verify.rests import counted_rests, unpaid_parts


class Replay:
    """What a driver does to work these pieces, whether or not that is legal. Lengths are in seconds."""

    def __init__(self, problem: DutyProblem, pieces: Sequence[int]) -> None:
        self.problem, self.pieces = problem, tuple(pieces)
        rules, worked = problem.rules, [problem.pieces[piece] for piece in pieces]
        self.first, self.last = worked[0].legs[0], worked[-1].legs[-1]
        self.pauses = list(pauses_of(problem, pieces))

        home, end = self.first.origin, self.last.destination
        self.sign_off_place = home if rules.allowances.return_to_start else end
        self.travel_back: int = 0 if self.sign_off_place == end else problem.travel_seconds.item(end, home)
        self.sign_on = self.first.start - problem.places[home].sign_on
        self.sign_off = self.last.end + self.travel_back + problem.places[self.sign_off_place].sign_off
        self.spread = self.sign_off - self.sign_on

        self.splits = [pause for pause in self.pauses if pause.kind is EventKind.SPLIT]
        self.counted_rests = counted_rests(rules.rests, self.pauses, self.sign_on)
        self.unpaid = unpaid_parts(rules, self.counted_rests, self.sign_on, self.sign_off)
        self.unpaid |= {split: split.free for split in self.splits}
        self.work = self.spread - sum(self.unpaid.values())

        self.driving = sum(piece.driving for piece in worked)
        self.travel = sum(pause.travel for pause in self.pauses) + self.travel_back
        self.changes = sum(earlier.block != later.block for earlier, later in pairwise(worked))

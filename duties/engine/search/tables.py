"""A problem as the arrays and numbers that kernels read. Lengths are in seconds, and costs in weighted minutes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Self

import numpy as np

from duties.engine.problem import DutyProblem, Piece
from duties.engine.rules import DutyType, Rules
from duties.engine.search.patterns import pattern_table
from turnus.base.arrays import Ints
from turnus.base.jit import Records
from turnus.base.jit.reference import ByReference

NEVER = 10**9  # seconds or duties, in place of a limit that is not set

PIECE = np.dtype(
    [(name, "i4") for name in ("start", "end", "origin", "destination", "block", "driving", "first_leg", "last_leg")]
)
LEG = np.dtype([("start", "i4"), ("end", "i4"), ("driving", "i4")])
REQUIRED_REST = np.dtype([("least_work", "i8"), ("rest", "i8")])
_WINDOWS = ("on_from", "on_until", "off_from", "off_until", "most_work", "fewest_splits", "most_splits")
TYPE = np.dtype([*((name, "i8") for name in (*_WINDOWS, "guaranteed", "most")), ("most_share", "f8")])


@dataclass(frozen=True)
class Tables(ByReference):
    """The fields follow `Rules`. The last of `types` has no condition and no cap: it stands for having no type."""

    pieces: Records
    legs: Records
    travel: Ints
    sign_on: Ints
    sign_off: Ints
    return_to_start: bool
    most_driving: int
    most_work: int
    most_spread: int
    most_stint: int
    pattern_states: Ints
    travel_is_break: bool
    shortest_rest: int
    long_rest: int
    first_rest_within: int
    required_rests: Records
    most_unpaid: int
    most_unpaid_if_centred: int
    unpaid_margin: int
    centre_margin: int
    shortest_split: int
    most_splits: int
    overtime_after: int
    overtime_premium: float
    least_guaranteed: int  # of all types
    types: Records
    paid_weight: float  # this and the next two are for a second
    spread_weight: float
    travel_weight: float
    change_weight: float
    split_weight: float
    duty_weight: float

    @classmethod
    def of(cls, problem: DutyProblem) -> Self:
        rules, weights, unpaid = problem.rules, problem.rules.weights, problem.rules.unpaid
        required = [(60 * each.work + (not each.inclusive), 60 * each.rest) for each in rules.rests.required]
        types = np.array([_type_row(each, rules) for each in (*rules.types, DutyType(name="none"))], dtype=TYPE)
        return cls(
            pieces=piece_table(problem.pieces),
            legs=leg_table(problem.pieces),
            travel=np.array(problem.travel_seconds, dtype=np.int64, order="C"),
            sign_on=np.array([place.sign_on for place in problem.places], dtype=np.int64),
            sign_off=np.array([place.sign_off for place in problem.places], dtype=np.int64),
            return_to_start=rules.allowances.return_to_start,
            most_driving=60 * rules.limits.driving,
            most_work=60 * rules.limits.work,
            most_spread=60 * rules.limits.spread,
            most_stint=60 * rules.breaks.stint,
            pattern_states=pattern_table(rules.breaks),
            travel_is_break=rules.breaks.travel_counts,
            shortest_rest=60 * rules.rests.shortest,
            long_rest=60 * max(rules.rests.one_of_at_least, rules.rests.shortest),
            first_rest_within=_seconds(rules.rests.first_within, NEVER),
            required_rests=np.array(required, dtype=REQUIRED_REST),
            most_unpaid=60 * unpaid.most,
            most_unpaid_if_centred=_seconds(unpaid.most_if_centred, 60 * unpaid.most),
            unpaid_margin=60 * unpaid.margin,
            centre_margin=60 * unpaid.centre_margin,
            shortest_split=60 * rules.splits.shortest,
            most_splits=rules.splits.most,
            overtime_after=_seconds(rules.pay.overtime_after, NEVER),
            overtime_premium=rules.pay.overtime_factor - 1.0,
            least_guaranteed=int(types["guaranteed"].min()),
            types=types,
            paid_weight=weights.paid / 60,
            spread_weight=weights.spread / 60,
            travel_weight=weights.travel / 60,
            change_weight=float(weights.change),
            split_weight=float(weights.split),
            duty_weight=float(weights.duty),
        )

    def inner_rests(self) -> Ints:
        """Returns for each piece the rest between its legs."""
        gaps = self.legs["start"][1:] - self.legs["end"][:-1]
        rest_before = np.append(0, np.cumsum(gaps * (gaps >= self.shortest_rest)))
        return rest_before[self.pieces["last_leg"]] - rest_before[self.pieces["first_leg"]]


def _seconds(minutes: int | None, default: int) -> int:
    return default if minutes is None else 60 * minutes


def leg_table(pieces: Sequence[Piece]) -> Records:
    return np.array([(leg.start, leg.end, leg.driving) for piece in pieces for leg in piece.legs], dtype=LEG)


def piece_table(pieces: Sequence[Piece]) -> Records:
    blocks = {block: index for index, block in enumerate(dict.fromkeys(piece.block for piece in pieces))}
    ends = accumulate(len(piece.legs) for piece in pieces)
    rows = [
        (p.start, p.end, p.origin, p.destination, blocks[p.block], p.driving, end - len(p.legs), end - 1)
        for p, end in zip(pieces, ends, strict=True)
    ]
    return np.array(rows, dtype=PIECE)


def _type_row(kind: DutyType, rules: Rules) -> tuple[float, ...]:
    return (
        _seconds(kind.signs_on_from, -NEVER),
        _seconds(kind.signs_on_until, NEVER),
        _seconds(kind.signs_off_from, -NEVER),
        _seconds(kind.signs_off_until, NEVER),
        _seconds(kind.most_work, NEVER),
        1 if kind.split else 0,
        0 if kind.split is False else NEVER,
        _seconds(kind.guaranteed, 60 * rules.pay.guaranteed),
        NEVER if kind.most is None else kind.most,
        1.0 if kind.most_share is None else kind.most_share,
    )

"""Judges and prices one duty."""

from collections.abc import Sequence
from typing import NamedTuple

from duties.engine.problem import DutyProblem
from duties.engine.rules import DutyType
from duties.engine.verify.breach import Breach
from duties.engine.verify.duty_types import type_of
from duties.engine.verify.faults import breaches_of
from duties.engine.verify.replay import Replay


class DutyCheck(NamedTuple):
    """What the replay of one duty finds, whatever the others are."""

    replay: Replay
    breaches: list[Breach]
    type: DutyType | None
    paid: float  # in seconds
    cost: float  # in weighted minutes


def check_duty(problem: DutyProblem, pieces: Sequence[int]) -> DutyCheck:
    """Replays one or more pieces of the problem as a duty. The caps on types concern a whole plan, and are left out."""
    duty = Replay(problem, pieces)
    duty_type = type_of(duty)
    paid = _paid(duty, duty_type)
    return DutyCheck(duty, breaches_of(duty), duty_type, paid, _cost(duty, paid))


def _paid(duty: Replay, duty_type: DutyType | None) -> float:
    pay = duty.problem.rules.pay
    guaranteed = pay.guaranteed if duty_type is None or duty_type.guaranteed is None else duty_type.guaranteed
    overtime = 0 if pay.overtime_after is None else max(duty.work - pay.overtime_after * 60, 0)
    return max(duty.work, guaranteed * 60) + (pay.overtime_factor - 1) * overtime


def _cost(duty: Replay, paid: float) -> float:
    weights = duty.problem.rules.weights
    seconds = paid * weights.paid + duty.spread * weights.spread + duty.travel * weights.travel
    return seconds / 60 + duty.changes * weights.change + len(duty.splits) * weights.split + weights.duty

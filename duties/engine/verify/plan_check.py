"""Judges a whole plan, and turns a legal one into its result."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import pairwise

from duties.engine.problem import DutyProblem, Plan
from duties.engine.result import Duty, DutyResult
from duties.engine.verify.breach import Breach, IllegalPlanError, Rule
from duties.engine.verify.duty_check import DutyCheck, check_duty
from duties.engine.verify.duty_types import cap_breaches
from duties.engine.verify.events import EventLister
from duties.engine.verify.uncovered import explain_uncovered


def verify(problem: DutyProblem, plan: Plan, uncovered: Collection[int] = ()) -> list[Breach]:
    """Returns every breach of the rules. The pieces in `uncovered` are meant to be left out."""
    return _judge(problem, plan, uncovered)[1]


def result_of(
    problem: DutyProblem, plan: Plan, *, lower_bound: float | None = None, seed: int = 0, seconds: float = 0.0
) -> DutyResult:
    """Returns the plan's duties and the pieces that it leaves out. Raises IllegalPlanError if it breaks a rule."""
    left_out = sorted(set(range(len(problem.pieces))).difference(*plan))
    checks, breaches = _judge(problem, plan, left_out)
    if breaches:
        raise IllegalPlanError(breaches)
    checks.sort(key=lambda check: (check.replay.sign_on, check.replay.pieces))
    lister, types = EventLister(problem), Counter(check.type for check in checks)
    duties = tuple(_duty(f"D{number}", check, lister) for number, check in enumerate(checks, start=1))
    uncovered = tuple(explain_uncovered(problem, piece, types) for piece in left_out)
    return DutyResult(problem, duties, uncovered, lower_bound, seed, seconds)


def _judge(problem: DutyProblem, plan: Plan, uncovered: Collection[int]) -> tuple[list[DutyCheck], list[Breach]]:
    checks, breaches = [], []
    for position, pieces in enumerate(plan):
        if cause := _why_no_duty(problem, pieces):
            breaches.append(Breach(Rule.ORDER, cause, position))
        else:
            checks.append(check_duty(problem, pieces))
            breaches += (breach._replace(duty=position) for breach in checks[-1].breaches)
    breaches += cap_breaches(problem.rules, [check.type for check in checks])
    breaches += _wrong_cover(problem, plan, set(uncovered))
    return checks, breaches


def _why_no_duty(problem: DutyProblem, pieces: tuple[int, ...]) -> str:
    if not pieces:
        return "has no pieces"
    if unknown := [piece for piece in pieces if not 0 <= piece < len(problem.pieces)]:
        return f"has a piece {unknown[0]}, which the problem lacks"
    if any(earlier >= later for earlier, later in pairwise(pieces)):
        return "does not take its pieces once each and in order of time"
    return ""


def _wrong_cover(problem: DutyProblem, plan: Plan, uncovered: set[int]) -> Iterator[Breach]:
    drivers = Counter(piece for pieces in plan for piece in set(pieces))
    for piece in range(len(problem.pieces)):
        if piece in uncovered and drivers[piece]:
            yield Breach(Rule.COVER, "is in a duty, though it is meant to be left out", piece=piece)
        elif piece not in uncovered and drivers[piece] != 1:
            cause = f"is in {drivers[piece]} duties" if drivers[piece] else "is in no duty"
            yield Breach(Rule.COVER, cause, piece=piece)


def _duty(duty_id: str, check: DutyCheck, lister: EventLister) -> Duty:
    replay = check.replay
    return Duty(
        id=duty_id,
        type=check.type.name if check.type else "",
        pieces=tuple(map(int, replay.pieces)),
        events=tuple(lister.events(replay)),
        driving=replay.driving,
        work=replay.work,
        paid=check.paid,
        travel=replay.travel,
        changes=replay.changes,
        splits=len(replay.splits),
        cost=check.cost,
    )

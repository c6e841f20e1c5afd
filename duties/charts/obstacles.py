"""The pieces without a driver, grouped by the rule in their way, with what the planner can do about each rule."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from duties.engine.figures import duties_by_type
from duties.engine.problem import Piece
from duties.engine.result import DutyResult, Uncovered
from duties.engine.verify import Rule
from duties.engine.verify.duty_types import exceeded_cap
from scheduling.engine.schedule import Kind
from scheduling.summaries.figures import counted

TERMINALS_NAMED = 3
_CAUSES = {
    Rule.STINT: "Too much driving between breaks",
    Rule.DRIVING: "Too much driving for one duty",
    Rule.WORK: "Too much work for one duty",
    Rule.SPREAD: "Too long a spread",
    Rule.REST: "Too little rest",
    Rule.RETURN: "No way back to sign off",
    Rule.TYPE_CAP: "A cap on a type of duty",
}


class Obstacle(NamedTuple):
    finding: str
    advice: str
    uncovered: list[Uncovered]


def obstacles_of(result: DutyResult) -> list[Obstacle]:
    """Returns the rule that leaves the most pieces without a driver first."""
    by_rule = defaultdict[Rule, list[Uncovered]](list)
    for each in result.uncovered:
        by_rule[Rule(each.rule)].append(each)
    return [_obstacle(result, *group) for group in sorted(by_rule.items(), key=lambda group: -len(group[1]))]


def _obstacle(result: DutyResult, rule: Rule, uncovered: list[Uncovered]) -> Obstacle:
    pieces = [result.problem.pieces[each.piece] for each in uncovered]
    amount = f"{counted(len(pieces), 'piece')}, with {sum(piece.driving for piece in pieces) / 3600:,.1f} h of driving"
    return Obstacle(
        f"{_CAUSES.get(rule, 'Left over by the search')}: {amount}.", _advice(result, rule, pieces), uncovered
    )


def _advice(result: DutyResult, rule: Rule, pieces: Sequence[Piece]) -> str:
    if rule not in _CAUSES:
        return "Plan again, with a longer time limit."
    if rule is Rule.TYPE_CAP:
        return f"Raise a cap that these duties have reached: {', '.join(_reached_caps(result))}."
    if rule is Rule.RETURN:
        return "Let drivers sign off where they finish, or choose other relief points."
    terminals = Counter(place for piece in pieces for place in _terminals_inside(piece))
    if not terminals:
        return "There is no terminal on the way at which to relieve the driver, so ease that rule."
    places = result.problem.places
    named = (f"{places[place].name} ({count:,})" for place, count in terminals.most_common(TERMINALS_NAMED))
    return f"Ease that rule, or add relief points. These pieces most often stop at {'; '.join(named)}."


def _reached_caps(result: DutyResult) -> list[str]:
    counts, total = duties_by_type(result), len(result.duties)
    caps = ((kind.name, exceeded_cap(kind, counts[kind.name] + 1, total + 1)) for kind in result.problem.rules.types)
    return [f"{name} ({cap})" for name, cap in caps if cap]


def _terminals_inside(piece: Piece) -> list[int]:
    """Returns each place once at which a trip ends or starts, and a relief would cut the piece."""
    stands = ((before, after) for before, after in pairwise(piece.legs) if not after.is_handover)
    return sorted({after.origin for before, after in stands if Kind.TRIP in (before.kind, after.kind)})

"""Says why a piece has no driver, and what would give it one."""

from collections import Counter
from collections.abc import Iterator

from duties.engine.problem import DutyProblem
from duties.engine.result import Uncovered
from duties.engine.rules import DutyType
from duties.engine.verify.breach import Breach, Rule
from duties.engine.verify.duty_check import DutyCheck, check_duty
from duties.engine.verify.duty_types import exceeded_cap
from duties.engine.verify.faults import stint_breach
from duties.engine.verify.stints import stints_of
from duties.engine.verify.wording import place_and_time


def explain_uncovered(problem: DutyProblem, index: int, types: Counter[DutyType | None]) -> Uncovered:
    """Judges the piece as one more duty beside those of the plan, which `types` counts."""
    piece, alone = problem.pieces[index], check_duty(problem, [index])
    start = place_and_time(problem, piece.origin, piece.start)
    end = place_and_time(problem, piece.destination, piece.end)
    rule, cause = _obstacle(alone, types)
    return Uncovered(index, rule, f"The piece of block {piece.block} from {start} to {end} {cause}.")


def _obstacle(alone: DutyCheck, types: Counter[DutyType | None]) -> tuple[Rule, str]:
    if certain := next(_in_every_duty(alone), None):
        return certain.rule, f"{certain.cause}, so no duty can hold it; {_remedy(alone, certain.rule)}"
    if alone.breaches:
        rule, cause = alone.breaches[0].rule, alone.breaches[0].cause
        return rule, f"fits no duty of this plan, and by itself it {cause}; {_remedy(alone, rule)}"
    if alone.type and (cap := exceeded_cap(alone.type, types[alone.type] + 1, types.total() + 1)):
        cause = f"would be one duty too many of the type {alone.type.name}, which is capped at {cap}"
        return Rule.TYPE_CAP, f"fits no duty of this plan, and by itself it {cause}; raise that cap"
    return Rule.COVER, "is in no duty, though it would be a legal duty by itself; plan the duties again"


def _in_every_duty(alone: DutyCheck) -> Iterator[Breach]:
    """Yields the piece's breaches that no work before or after it can mend."""
    duty, rules = alone.replay, alone.replay.problem.rules
    # Earlier breaks may leave only the last of a pattern to be taken, so each of that length might end a stint.
    last_breaks = tuple(pattern[-1:] for pattern in rules.breaks.patterns)
    for stint in stints_of(rules.breaks.model_copy(update={"patterns": last_breaks}), duty.first, duty.pauses):
        if stint.driving > rules.breaks.stint * 60:
            yield stint_breach(stint, rules.breaks.stint)
    # Another duty may sign on and off more quickly, and have more of the piece's pauses unpaid.
    length = duty.last.end - duty.first.start
    most_unpaid = max(rules.unpaid.most, rules.unpaid.most_if_centred or 0) * 60
    least_work = length - min(most_unpaid, sum(pause.free for pause in duty.pauses))
    is_certain = {
        Rule.DRIVING: True,
        Rule.SPREAD: length > rules.limits.spread * 60,
        Rule.WORK: least_work > rules.limits.work * 60,
    }
    yield from (breach for breach in alone.breaches if is_certain.get(breach.rule))


def _remedy(alone: DutyCheck, rule: Rule) -> str:
    if rule is Rule.RETURN:
        return "let drivers sign off where they finish, or choose other relief points"
    if alone.replay.pauses:
        return "allow a relief point on its way, or ease that rule"
    return "it has no stop at which to relieve the driver, so ease that rule"

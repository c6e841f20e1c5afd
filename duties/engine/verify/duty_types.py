"""The type of a duty, and the caps on each type."""

from collections.abc import Sequence

from duties.engine.rules import DutyType, Rules
from duties.engine.verify.breach import Breach, Rule
from duties.engine.verify.replay import Replay

_SHARE_TOLERANCE = 1e-9  # 0.29 * 100 falls just short of 29


def type_of(duty: Replay) -> DutyType | None:
    return next((duty_type for duty_type in duty.problem.rules.types if _meets(duty, duty_type)), None)


def cap_breaches(rules: Rules, types: Sequence[DutyType | None]) -> list[Breach]:
    """Returns a breach for each type that has too many duties. `types` has the type of every duty of a plan."""
    breaches = []
    for duty_type in rules.types:
        count = sum(found is duty_type for found in types)
        if cap := exceeded_cap(duty_type, count, len(types)):
            cause = f"has {count:,} of its {len(types):,} duties of the type {duty_type.name}, which is capped at {cap}"
            breaches.append(Breach(Rule.TYPE_CAP, cause))
    return breaches


def exceeded_cap(duty_type: DutyType, count: int, total: int) -> str:
    """Returns in words the cap that `count` duties of the type exceed among `total`, or "" if they keep both."""
    if duty_type.most is not None and count > duty_type.most:
        return f"{duty_type.most:,}"
    if duty_type.most_share is not None and count > duty_type.most_share * total + _SHARE_TOLERANCE:
        return f"{100 * duty_type.most_share:g}% of all duties"
    return ""


def _meets(duty: Replay, duty_type: DutyType) -> bool:
    return (
        _is_within(duty.sign_on, duty_type.signs_on_from, duty_type.signs_on_until)
        and _is_within(duty.sign_off, duty_type.signs_off_from, duty_type.signs_off_until)
        and _is_within(duty.work, None, duty_type.most_work)
        and duty_type.split in (None, bool(duty.splits))
    )


def _is_within(seconds: int, least_minutes: int | None, most_minutes: int | None) -> bool:
    return (least_minutes is None or seconds >= least_minutes * 60) and (
        most_minutes is None or seconds <= most_minutes * 60
    )

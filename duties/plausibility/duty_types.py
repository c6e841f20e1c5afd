"""Checks of the types of duty: that each can be reached, and that their caps leave room for a plan."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import inf

from duties.engine.rules import DutyType, Rules
from duties.plausibility.naming import named

_Range = tuple[float, float]
_ANY_DUTY = DutyType(name="Any")


def type_warnings(rules: Rules) -> Iterator[str]:
    for name, count in Counter(kind.name for kind in rules.types).items():
        if count > 1:
            yield f"{count} types of duty are called {name}. Each has its own cap, but they are shown as one."
    for index, kind in enumerate(rules.types):
        if cause := _why_unreachable(kind, rules.types[:index], rules):
            yield f"No duty can have the type {kind.name}, since {cause}."
        if kind.guaranteed is not None and kind.guaranteed > rules.limits.work:
            guarantee = f"The type {kind.name} (guaranteed: {kind.guaranteed})"
            yield f"{guarantee} is paid for more than {named(rules, 'limits.work')}."
    if _holds_every_duty(rules) and (total := sum(map(_largest_share, rules.types))) < 1 - 1e-9:
        names = ", ".join(kind.name for kind in rules.types)
        yield (
            f"Every duty has one of the types {names}, but their largest shares (most_share) add up to only "
            f"{total:.0%}, so no plan can keep them."
        )


def _why_unreachable(kind: DutyType, earlier: Sequence[DutyType], rules: Rules) -> str:
    signs_on, signs_off, _, _ = _conditions(kind)
    for key, (first, last) in (("signs_on", signs_on), ("signs_off", signs_off)):
        if first > last:
            return f"its {key}_from is after its {key}_until; a time after midnight counts on from 1440"
    if signs_on[0] >= signs_off[1]:
        return "it must sign off (signs_off_until) before it may sign on (signs_on_from)"
    if signs_off[0] - signs_on[1] > rules.limits.spread:
        return f"the time from its signs_on_until to its signs_off_from is above {named(rules, 'limits.spread')}"
    if kind.split and not rules.splits.most:
        return f"it is split, and {named(rules, 'splits.most')} allows none"
    if wider := next((other for other in earlier if _includes(other, kind)), None):
        return f"{wider.name} comes before it, and takes every duty that meets its conditions"
    return ""


def _conditions(kind: DutyType) -> tuple[_Range, _Range, _Range, _Range]:
    """Returns the ranges that the type allows for signing on, signing off, work and being split."""

    def between(low: int | None, high: int | None) -> _Range:
        return -inf if low is None else low, inf if high is None else high

    return (
        between(kind.signs_on_from, kind.signs_on_until),
        between(kind.signs_off_from, kind.signs_off_until),
        between(None, kind.most_work),
        (0, 1) if kind.split is None else (kind.split, kind.split),
    )


def _includes(wider: DutyType, narrower: DutyType) -> bool:
    pairs = zip(_conditions(wider), _conditions(narrower), strict=True)
    return all(outer[0] <= inner[0] and inner[1] <= outer[1] for outer, inner in pairs)


def _holds_every_duty(rules: Rules) -> bool:
    """Whether one type takes all straight duties that are left, and one all split duties, if there can be any."""
    duties = (_ANY_DUTY.model_copy(update={"split": split}) for split in {False, rules.splits.most > 0})
    return all(any(_includes(kind, duty) for kind in rules.types) for duty in duties)


def _largest_share(kind: DutyType) -> float:
    if kind.most == 0:
        return 0.0
    return 1.0 if kind.most_share is None else kind.most_share

"""Checks that the rules' lengths are in minutes, and not in hours or seconds."""

from collections.abc import Iterator

from duties.engine.rules import Rules
from duties.plausibility.naming import named, value_of

_HOUR = 60
_DAY = 24 * _HOUR

# The usual range in minutes. Zero switches a rule off, and is never unusual.
_USUAL = {
    "limits.driving": (_HOUR, 16 * _HOUR),
    "limits.work": (_HOUR, _DAY),
    "limits.spread": (_HOUR, _DAY),
    "breaks.stint": (30, _DAY),
    "rests.shortest": (3, 2 * _HOUR),
    "rests.one_of_at_least": (5, 2 * _HOUR),
    "rests.first_within": (30, _DAY),
    "unpaid.most": (5, 6 * _HOUR),
    "unpaid.margin": (5, 6 * _HOUR),
    "unpaid.most_if_centred": (5, 6 * _HOUR),
    "unpaid.centre_margin": (5, 6 * _HOUR),
    "splits.shortest": (20, _DAY),
    "pay.guaranteed": (30, _DAY),
    "pay.overtime_after": (_HOUR, _DAY),
    "allowances.sign_on_at_depot": (0, _HOUR - 1),
    "allowances.sign_off_at_depot": (0, _HOUR - 1),
    "allowances.sign_on_elsewhere": (0, _HOUR - 1),
    "allowances.sign_off_elsewhere": (0, _HOUR - 1),
    "allowances.change_bus": (0, _HOUR - 1),
    "allowances.travel_wait": (0, _HOUR - 1),
}
_USUAL_BREAK = (3, 2 * _HOUR)
_USUAL_WORK = (30, _DAY)
_USUAL_TIME_OF_DAY = (31, 2 * _DAY)  # a service day has up to 30 hours
_HIGHEST_OVERTIME_FACTOR = 3
_LOWEST_TRAVEL_FACTOR = 0.5


def unit_warnings(rules: Rules) -> Iterator[str]:
    for name, minutes, (low, high) in _lengths(rules):
        if minutes and minutes < low:
            yield f"{name} is seldom under {low} minutes. If you meant hours, write {minutes * _HOUR}."
        elif minutes and minutes > high:
            yield f"{name} is seldom over {high:,} minutes; check that it is in minutes."
    if rules.pay.overtime_factor > _HIGHEST_OVERTIME_FACTOR:
        yield f"{named(rules, 'pay.overtime_factor')} is seldom over {_HIGHEST_OVERTIME_FACTOR}. Half more is 1.5."
    if rules.allowances.travel_factor < _LOWEST_TRAVEL_FACTOR:
        yield f"{named(rules, 'allowances.travel_factor')} makes drivers travel over twice as fast as an empty bus."


def _lengths(rules: Rules) -> Iterator[tuple[str, int | None, tuple[int, int]]]:
    """Yields the name, the minutes and the usual range of every length and time of day."""
    for key, usual in _USUAL.items():
        if minutes := value_of(rules, key):
            yield named(rules, key), minutes, usual
    for minutes in sorted({minutes for pattern in rules.breaks.patterns for minutes in pattern}):
        yield f"A break (breaks.patterns: {minutes})", minutes, _USUAL_BREAK
    for required in rules.rests.required:
        yield f"The work that needs a rest (rests.required: {required.work})", required.work, _USUAL_WORK
        yield f"The rest that is needed (rests.required: {required.rest})", required.rest, _USUAL_BREAK
    for kind in rules.types:
        for key, field in type(kind).model_fields.items():
            if key.startswith("signs_") or key in ("most_work", "guaranteed"):
                minutes, usual = getattr(kind, key), _USUAL_TIME_OF_DAY if key.startswith("signs_") else _USUAL_WORK
                yield f'"{field.title}" of the type {kind.name} ({key}: {minutes})', minutes, usual

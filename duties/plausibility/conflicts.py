"""Checks of rules that contradict each other."""

from collections.abc import Iterator

from duties.engine.rules import Rules
from duties.plausibility.naming import named, value_of

# The first should not be above the second, or else the third follows.
_AT_MOST = (
    ("limits.work", "limits.spread", "no duty can reach it"),
    ("limits.driving", "limits.work", "no duty can reach it"),
    ("breaks.stint", "limits.driving", "no duty needs a break from driving"),
    ("pay.guaranteed", "limits.work", "every duty is paid for more than it may work"),
    ("pay.overtime_after", "limits.work", "no overtime is ever paid"),
    ("unpaid.most", "unpaid.most_if_centred", "a rest in the middle of a duty leaves less unpaid, not more"),
    ("splits.shortest", "limits.spread", "no duty can be split"),
)


def conflict_warnings(rules: Rules) -> Iterator[str]:
    for key, ceiling, effect in _AT_MOST:
        value, most = value_of(rules, key), value_of(rules, ceiling)
        if value is not None and most is not None and value > most:
            yield f"{named(rules, key)} is above {named(rules, ceiling)}, so {effect}."
    yield from _rests(rules)
    if rules.unpaid.most and 2 * rules.unpaid.margin + rules.rests.shortest > rules.limits.spread:
        yield f"{named(rules, 'unpaid.margin')} covers the whole of any duty, so every rest is paid."


def _rests(rules: Rules) -> Iterator[str]:
    split = named(rules, "splits.shortest")
    for key in ("rests.shortest", "rests.one_of_at_least"):
        if value_of(rules, key) >= rules.splits.shortest:
            yield f"{named(rules, key)} is no less than {split}, so such time between pieces is a split and no rest."
    for required in rules.rests.required:
        name = f"The rest of {required.rest} minutes for work of over {required.work} (rests.required)"
        if required.work > rules.limits.work:
            yield f"{name} is never needed, since that is above {named(rules, 'limits.work')}."
        elif required.rest > required.work > 0:
            yield f"{name} is longer than that work; the two may have changed places."

import pytest

from duties.engine.rule_sets import RULE_SETS
from duties.engine.rules import Rules
from duties.plausibility import rule_warnings


def types(*kinds):
    return {"types": [{"name": name} | kind for name, kind in zip("ABC", kinds, strict=False)]}


@pytest.mark.parametrize(
    "rules",
    [
        *RULE_SETS.values(),
        Rules(name="Defaults"),
        Rules(name="Room for untyped duties", **types({"split": True, "most_share": 0.2})),
        Rules(name="Narrow first", **types({"signs_on_until": 360}, {"signs_on_until": 600})),
        Rules(name="Whole", **types({"split": True, "most_share": 0.3}, {"most_share": 0.7})),
    ],
    ids=lambda rules: rules.name,
)
def test_sound_rules_get_no_warning(rules):
    assert rule_warnings(rules) == []


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (
            {"pay": {"guaranteed": 8}},
            '"Guaranteed pay" (pay.guaranteed: 8) is seldom under 30 minutes. If you meant hours',
        ),
        ({"allowances": {"change_bus": 300}}, "(allowances.change_bus: 300) is seldom over 59 minutes"),
        ({"breaks": {"patterns": [[1800]]}}, "(breaks.patterns: 1800) is seldom over 120"),
        ({"pay": {"overtime_factor": 5}}, "(pay.overtime_factor: 5) is seldom over 3"),
        ({"allowances": {"travel_factor": 0.1}}, "(allowances.travel_factor: 0.1) makes drivers travel"),
        ({"limits": {"work": 900}}, '(limits.work: 900) is above "Longest spread" (limits.spread: 840)'),
        ({"pay": {"guaranteed": 660}}, "every duty is paid for more than it may work"),
        ({"unpaid": {"most": 60, "most_if_centred": 30}}, "leaves less unpaid"),
        ({"unpaid": {"most": 60, "margin": 330}, "limits": {"spread": 600}}, "so every rest is paid"),
        ({"splits": {"shortest": 30}, "rests": {"shortest": 30}}, "is a split and no rest"),
        ({"rests": {"required": [{"work": 700, "rest": 30}]}}, "for work of over 700 (rests.required) is never needed"),
        ({"rests": {"required": [{"work": 30, "rest": 120}]}}, "may have changed places"),
        (types({"signs_on_until": 6}), "of the type A (signs_on_until: 6) is seldom under 31 minutes"),
        (types({"signs_on_from": 1320, "signs_on_until": 120}), "type A, since its signs_on_from is after"),
        (types({"signs_on_from": 1200, "signs_off_until": 120}), "type A, since it must sign off"),
        (types({"signs_on_until": 300, "signs_off_from": 1200}), "type A, since the time from"),
        (types({"split": True}) | {"splits": {"most": 0}}, "type A, since it is split"),
        (types({"most_work": 400}, {"most_work": 300, "split": False}), "type B, since A comes before it"),
        (types({"guaranteed": 700}), "The type A (guaranteed: 700) is paid for more"),
        (types({"split": True}, {"name": "A"}), "2 types of duty are called A"),
        (types({"split": True, "most_share": 0.3}, {"split": False, "most_share": 0.6}), "add up to only 90%"),
    ],
)
def test_a_rule_that_cannot_be_meant_gets_one_warning_that_names_it(given, words):
    [warning] = rule_warnings(Rules(name="Ours", **given))
    assert words in warning

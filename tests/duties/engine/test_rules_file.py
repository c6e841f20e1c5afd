import pytest

from duties.engine.rule_sets import RULE_SETS
from duties.engine.rules import Limits, Rules
from duties.engine.rules_file import parse_rules, rules_json, rules_named
from turnus.base.errors import InputError


@pytest.mark.parametrize("name", RULE_SETS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_set_comes_back_from_its_file(name, encoding, tmp_path):
    path = tmp_path / "rules.json"
    path.write_text(rules_json(RULE_SETS[name]), encoding=encoding)
    assert rules_named(str(path)) == rules_named(name.upper()) == RULE_SETS[name]


def test_what_a_file_leaves_out_has_its_default():
    assert parse_rules(b'{"limits": {"work": 570}}', "ours.json") == Rules(name="ours", limits=Limits(work=570))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{\n"limits": {,}}', "ours.json, row 2: not valid JSON"),
        ("[]", "expected a JSON object with any of name, note, limits"),
        ('{"limit": {}}', "unknown key 'limit'; did you mean limits?"),
        (
            '{"types": [{"name": "A", "share": 1}]}',
            "types, entry 1 has the unknown key 'share'; did you mean most_share",
        ),
        ('{"limits": {"work": "9:30"}}', "limits, work: .*integer.*'9:30'"),
        ('{"limits": {"work": 36000}}', "limits, work: .*2880 .got 36000"),
        ('{"pay": {}, "pay": {}}', "'pay' is given twice"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(content, message):
    with pytest.raises(InputError, match=message):
        parse_rules(content.encode(), "ours.json")


def test_an_unknown_name_lists_the_sets():
    with pytest.raises(InputError, match="no rules 'swiss'; choose from european, north-american, austrian"):
        rules_named("swiss")

"""docs/duty-rules.md against the rules themselves."""

import re

from pydantic import BaseModel

from duties.engine.rule_sets import RULE_SETS
from duties.engine.rules import DutyType, Rules
from tests.test_docs import ROOT

PAGE = (ROOT / "docs" / "duty-rules.md").read_text(encoding="utf-8")


def test_the_page_has_every_key_and_no_other():
    groups = {name: type(value) for name, value in Rules(name="Defaults") if isinstance(value, BaseModel)}
    keys = {f"{name}.{key}" for name, group in (groups | {"types": DutyType}).items() for key in group.model_fields}
    assert set(re.findall(r"`(\w+\.\w+)`", PAGE)) == keys


def test_the_page_s_example_is_a_set_of_rules():
    [example] = re.findall(r"```json\n(.*?)```", PAGE, re.DOTALL)
    assert Rules.model_validate_json(example).breaks.patterns == ((45,), (15, 30))


def test_the_page_has_the_weights_of_the_shipped_sets():
    cells = (", ".join(f"{weight:g}" for _, weight in rules.weights) for rules in RULE_SETS.values())
    assert f"| {' | '.join(cells)} |" in PAGE

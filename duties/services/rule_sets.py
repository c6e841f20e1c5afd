"""The sets of rules on offer to an operator: its own, and those that come with Turnus.

Each has a key, which is the id of an operator's own set or the name of a shipped one in `RULE_SETS`.
"""

from typing import NamedTuple

from duties.engine.rule_sets import DEFAULT_RULE_SET, RULE_SETS
from duties.engine.rules import Rules
from duties.models import DutyPlan, RuleSet
from operators.models import Operator


class Offered(NamedTuple):
    key: str
    rules: Rules
    row: RuleSet | None = None  # None for a shipped set, which cannot be changed


def offered_sets(operator: Operator) -> dict[str, Offered]:
    """Returns the sets by their keys, the operator's own first."""
    own = [Offered(str(row.pk), row.rules, row) for row in operator.duty_rule_sets.all()]
    shipped = [Offered(key, rules) for key, rules in RULE_SETS.items()]
    return {offered.key: offered for offered in own + shipped}


def usual_key(operator: Operator) -> str:
    """Returns the key of the set that the operator used last, among those that still exist."""
    plans = DutyPlan.objects.filter(operator=operator, rule_set_key__in=list(offered_sets(operator)))
    return plans.values_list("rule_set_key", flat=True).first() or DEFAULT_RULE_SET

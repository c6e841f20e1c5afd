"""The sets of rules on offer to an operator: its own, and those that come with Turnus.

Each has a key, which is the id of an operator's own set or the name of a shipped one in `RULE_SETS`.
"""

from typing import NamedTuple

from django.db import transaction
from django.http import Http404

from duties.engine.rule_sets import DEFAULT_RULE_SET, RULE_SETS
from duties.engine.rules import Rules
from duties.models import DutyPlan, RuleSet
from operators.models import Operator
from scheduling.services.defaults import numbered_name
from turnus.base.errors import InputError
from turnus.base.limits import MAX_RULE_SETS

NAME_LENGTH = 90  # leaves room for a number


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


def get_offered(operator: Operator, key: str) -> Offered:
    """Raises Http404 if the operator has no such set."""
    offered = offered_sets(operator).get(key)
    if offered is None:
        raise Http404(f"There is no set of rules with the key “{key}”.")
    return offered


def copy_of(operator: Operator, rules: Rules) -> Rules:
    """Returns the rules under a name that none of the operator's sets has."""
    taken = {offered.rules.name for offered in offered_sets(operator).values()}
    return rules.model_copy(update={"name": numbered_name(rules.name[:NAME_LENGTH], taken)})


@transaction.atomic
def save_rules(operator: Operator, rules: Rules, row: RuleSet | None = None) -> Offered:
    """Adds a set, or replaces the one in `row`. No plan changes. Raises InputError."""
    Operator.objects.select_for_update().get(pk=operator.pk)  # so that a double click cannot slip past the checks
    if any(each.rules.name == rules.name and not (row and each.row == row) for each in offered_sets(operator).values()):
        raise InputError(f"There is already a set of rules called “{rules.name}”.")
    if row is None and operator.duty_rule_sets.count() >= MAX_RULE_SETS:
        raise InputError(f"An operator can have {MAX_RULE_SETS} sets of rules. Delete one first.")
    if any("\x00" in text for text in (rules.name, rules.note, *(kind.name for kind in rules.types))):
        raise InputError("A name or a note cannot hold a null character.")
    row = row or RuleSet(operator=operator)
    row.name, row.content = rules.name, rules.model_dump(mode="json", exclude={"name"})
    row.save()
    return Offered(str(row.pk), rules, row)


def own_row(operator: Operator, key: str) -> RuleSet:
    """Returns the row of a set that can be changed. Raises Http404 for a shipped one."""
    offered = get_offered(operator, key)
    if offered.row is None:
        raise Http404(f"“{offered.rules.name}” comes with Turnus, and cannot be changed. Make a copy of it.")
    return offered.row

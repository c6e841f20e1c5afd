"""Warnings about rules for duties that parse, but cannot be true or meant."""

from duties.engine.rules import Rules
from duties.plausibility.conflicts import conflict_warnings
from duties.plausibility.duty_types import type_warnings
from duties.plausibility.units import unit_warnings


def rule_warnings(rules: Rules) -> list[str]:
    """Returns whole sentences, each of which names its rule by its title and by its key in a file."""
    return [*unit_warnings(rules), *conflict_warnings(rules), *type_warnings(rules)]

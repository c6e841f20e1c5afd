"""How a warning names a rule, so that it can be found in the form and in a file."""

from typing import Any

from duties.engine.rules import Rules


def value_of(rules: Rules, key: str) -> Any:
    """Returns the value of a key such as `limits.work`."""
    group, name = key.split(".")
    return getattr(getattr(rules, group), name)


def named(rules: Rules, key: str) -> str:
    """Returns the rule's title, key and value, as in `"Most work" (limits.work: 600)`."""
    group, name = key.split(".")
    title = type(getattr(rules, group)).model_fields[name].title
    return f'"{title}" ({key}: {value_of(rules, key):g})'

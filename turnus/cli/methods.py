"""`turnus methods`."""

import textwrap
from typing import Any

from turnus.cli.output import say

_TYPES = {"integer": "whole number", "number": "number", "boolean": "true or false", "string": "text"}
_LIMITS = {"minimum": "from", "exclusiveMinimum": "above", "maximum": "up to", "exclusiveMaximum": "below"}


def methods() -> None:
    """List the methods of `solve` and their parameters."""
    from scheduling.engine.methods.registry import DEFAULT_METHOD, METHODS

    for method in METHODS.values():
        say(f"{method.name}: {method.title}{' (the default)' if method.name == DEFAULT_METHOD else ''}")
        say(_paragraph(method.summary, indent=2))
        for name, schema in method.params.model_json_schema()["properties"].items():
            default = "unset" if schema.get("default") is None else str(schema["default"]).lower()
            say(f"\n  --param {name}: {_allowed(schema)}; default: {default}")
            say(_paragraph(schema.get("description", ""), indent=6))
        say("")


def _allowed(schema: dict[str, Any]) -> str:
    schema = schema.get("anyOf", [schema])[0]  # an optional value lists its own type first
    if "enum" in schema:
        return " or ".join(map(str, schema["enum"]))
    limits = (f"{word} {schema[key]}" for key, word in _LIMITS.items() if key in schema)
    return " ".join((_TYPES[schema["type"]], *limits))


def _paragraph(text: str, *, indent: int) -> str:
    return textwrap.indent(textwrap.fill(text, 80 - indent), " " * indent)

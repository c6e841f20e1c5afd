"""A set of rules as a JSON file."""

from pathlib import Path

from pydantic import ValidationError

from duties.engine.rule_sets import RULE_SETS
from duties.engine.rules import Rules
from scheduling.engine.model.problem_schema import explain, unknown_key
from scheduling.rules_file import typed_json
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.gzipped import read_unpacked


def rules_named(name_or_path: str) -> Rules:
    """Returns the set of this name that comes with Turnus, or else the set in the file at this path."""
    if name_or_path.casefold() in RULE_SETS:
        return RULE_SETS[name_or_path.casefold()]
    if not (path := Path(name_or_path)).suffix and not path.exists():
        raise InputError(f"there are no rules {name_or_path!r}; choose from {', '.join(RULE_SETS)}, or give a file")
    return read_rules(path)


def read_rules(path: Path | str) -> Rules:
    return parse_rules(read_unpacked(Path(path), limit_mb=limits.MAX_RULES_MB), Path(path).name)


def parse_rules(content: bytes, file: str) -> Rules:
    """Returns the rules in a file's content. A key that is left out has its default, and the name is the file's."""
    given = typed_json(content, file)
    if not isinstance(given, dict) or not given:
        raise InputError(f"expected a JSON object with any of {', '.join(Rules.model_fields)}", file=file)
    for key in given:
        if key not in Rules.model_fields:
            raise InputError(unknown_key("the file", key, Rules.model_fields), file=file)
    try:
        return Rules.model_validate({"name": Path(file).stem[:100]} | given)
    except ValidationError as error:
        raise InputError(explain(error, Rules), file=file) from None


def rules_json(rules: Rules) -> str:
    """Returns the file of these rules, with every key, so that it is a form to fill in."""
    return rules.model_dump_json(indent=2) + "\n"

"""A form field for a field of a pydantic model, chosen by its type."""

from enum import Enum
from typing import Any, Literal, get_args, get_origin

from django import forms
from pydantic.fields import FieldInfo

from scheduling.engine.model.settings import ScenarioMaximum
from scheduling.field_types import label_of, type_of


def form_field(name: str, info: FieldInfo, initial: Any) -> forms.Field:
    """Returns a field that may be left empty. A list or a mapping is typed as JSON."""
    options: dict[str, Any] = {
        "label": label_of(name, info),
        "help_text": info.description or "",
        "initial": initial,
        "required": False,
    }
    typed = type_of(info)
    if typed.kind is bool:
        return forms.BooleanField(**options)
    if typed.kind in (int, float):
        number = forms.FloatField if typed.kind is float else forms.IntegerField
        if isinstance(initial, float) and initial.is_integer():
            options["initial"] = int(initial)
        lowered = (each.value for each in typed.constraints if isinstance(each, ScenarioMaximum))
        return number(min_value=typed.limit("ge"), max_value=next(lowered, typed.limit("le")), **options)
    if typed.kind is str:
        return forms.CharField(**options)
    if values := _choices(typed.kind):
        none = [("", "None")] if typed.is_optional else []
        by_text = {str(value): value for value in values}
        choices = [*none, *((text, text) for text in by_text)]
        return forms.TypedChoiceField(choices=choices, coerce=by_text.get, **options)
    return forms.JSONField(widget=forms.Textarea({"rows": 2}), **options)


def _choices(kind: Any) -> tuple[Any, ...]:
    if isinstance(kind, type) and issubclass(kind, Enum):
        return tuple(member.value for member in kind)
    return get_args(kind) if get_origin(kind) is Literal else ()

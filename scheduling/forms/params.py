"""Form fields for a method's parameters, derived from their types, so that a new method needs no form."""

from typing import Any, Literal, get_args, get_origin

from django import forms
from django.utils.text import capfirst
from pydantic.fields import FieldInfo

from scheduling.engine.methods.registry import Method


def field_name(method: str, param: str) -> str:
    return f"{method}-{param}"


def param_fields(method: Method) -> dict[str, forms.Field]:
    """By parameter name. A field left empty means the method's default."""
    return {name: _field(name, info) for name, info in method.params.model_fields.items()}


def _field(name: str, info: FieldInfo) -> forms.Field:
    options: dict[str, Any] = {
        "label": info.title or capfirst(name.replace("_", " ")),
        "help_text": info.description or "",
        "initial": info.default,
        "required": False,
    }
    if info.annotation is bool:
        return forms.BooleanField(**options)
    if get_origin(info.annotation) is Literal:
        return forms.ChoiceField(choices=[(value, value) for value in get_args(info.annotation)], **options)
    kinds = get_args(info.annotation) or (info.annotation,)
    if int not in kinds and float not in kinds:
        return forms.CharField(**options)
    number = forms.FloatField if float in kinds else forms.IntegerField
    return number(min_value=_limit(info, "ge"), max_value=_limit(info, "le"), **options)


def _limit(info: FieldInfo, kind: str) -> Any:
    return next((getattr(rule, kind) for rule in info.metadata if hasattr(rule, kind)), None)

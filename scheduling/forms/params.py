"""Form fields for a method's parameters, derived from their types, so that a new method needs no form."""

from django import forms

from scheduling.engine.methods.registry import Method
from scheduling.forms.typed_fields import form_field


def field_name(method: str, param: str) -> str:
    return f"{method}-{param}"


def param_fields(method: Method) -> dict[str, forms.Field]:
    """Returns the fields by parameter name. A field left empty means the method's default."""
    return {name: form_field(name, info, info.default) for name, info in method.params.model_fields.items()}

"""The scenario form's fields for the problem's settings, derived from their model."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from django import forms
from django.utils.text import capfirst
from pydantic import BaseModel, ValidationError
from pydantic_core import to_jsonable_python

from scheduling.engine.model.settings import Settings
from scheduling.field_types import label_of, type_of
from scheduling.forms.typed_fields import form_field


class SettingsFold(NamedTuple):
    title: str
    fields: list[forms.BoundField]
    is_open: bool


class SettingFields:
    """Adds a field for each setting to a form, filled in from the JSON values in `start`, and reads them back.

    A nested setting is named like `group.key`. A group that may be None has a checkbox under its own name.
    The settings in `without` get no field, and those in `placed` are left to the template to lay out.
    """

    def __init__(
        self, form: forms.Form, start: Mapping[str, Any], *, without: Collection[str] = (), placed: Collection[str] = ()
    ) -> None:
        self._form, self._without = form, without
        self.plain: list[forms.BoundField] = []
        self._groups: list[tuple[str, list[forms.BoundField], bool]] = []
        form.fields.update(fields := dict(_fields(Settings, start, without=without)))
        for name, info in Settings.model_fields.items():
            if name in without or name in placed:
                continue
            own = [form[path] for path in fields if path.partition(".")[0] == name]
            if type_of(info).group:
                self._groups.append((label_of(name, info), own, name in start))
            else:
                self.plain += own

    def folds(self) -> list[SettingsFold]:
        """Returns a fold for each group. It is open if the group is set, or has an error."""
        return [SettingsFold(title, own, is_set or _any_error(own)) for title, own, is_set in self._groups]

    def plain_have_errors(self) -> bool:
        return _any_error(self.plain)

    def chosen(self) -> Settings:
        """Returns the settings of a valid form."""
        return Settings.model_validate(_values(Settings, self._form.cleaned_data, without=self._without))

    def check(self) -> None:
        """Adds to the form the errors that only the model finds, each at the nearest field."""
        if self._form.errors:
            return
        try:
            self.chosen()
        except ValidationError as error:
            for fault in error.errors():
                path = list(map(str, fault["loc"]))
                depth = max((n for n in range(len(path) + 1) if ".".join(path[:n]) in self._form.fields), default=0)
                where = [f"entry {part + 1}" if isinstance(part, int) else part for part in fault["loc"][depth:]]
                cause = fault["msg"].removeprefix("Value error, ")
                message = f"{', '.join(where)}: {cause}." if where else f"{cause}."
                self._form.add_error(".".join(path[:depth]) or None, capfirst(message))


def _any_error(fields: list[forms.BoundField]) -> bool:
    return any(field.errors for field in fields)


def _fields(
    model: type[BaseModel], start: Mapping[str, Any], prefix: str = "", without: Collection[str] = ()
) -> Iterator[tuple[str, forms.Field]]:
    for name, info in model.model_fields.items():
        if name in without:
            continue
        default = None if info.is_required() else to_jsonable_python(info.get_default(call_default_factory=True))
        value, typed = start.get(name, default), type_of(info)
        if typed.group is None:
            yield prefix + name, form_field(name, info, value)
            continue
        if typed.is_optional:
            label, help_text = label_of(name, info), info.description or ""
            is_used = forms.BooleanField(label=label, help_text=help_text, required=False, initial=value is not None)
            yield prefix + name, is_used
        yield from _fields(typed.group, value or {}, f"{prefix}{name}.")


def _values(
    model: type[BaseModel], cleaned: Mapping[str, Any], prefix: str = "", without: Collection[str] = ()
) -> dict[str, Any]:
    """Returns the model's input. An empty field gives None where that is allowed, and otherwise the default."""
    values: dict[str, Any] = {}
    for name, info in model.model_fields.items():
        if name in without:
            continue
        value, typed = cleaned.get(prefix + name), type_of(info)
        if typed.group and (value or not typed.is_optional):
            values[name] = _values(typed.group, cleaned, f"{prefix}{name}.")
        elif typed.group is None and value not in (None, ""):
            values[name] = value
        elif typed.is_optional:
            values[name] = None
    return values

"""A form field for each rule, derived from the rule's schema."""

from typing import Any, get_args

from django import forms
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from duties.engine.rules import LONGEST_MINUTES, MOST_PATTERN_BREAKS, RequiredRest
from operators.forms.pairs import RowsField
from operators.forms.units import PercentField
from scheduling.field_types import label_of, type_of
from scheduling.forms.typed_fields import form_field
from turnus.base.clock import format_clock, parse_clock

TIMES_OF_DAY = ("signs_on_from", "signs_on_until", "signs_off_from", "signs_off_until")


class ServiceTimeField(forms.CharField):
    """Minutes after midnight, typed as a time that may pass 24:00."""

    def prepare_value(self, value: Any) -> Any:
        return format_clock(value * 60, with_seconds=False) if isinstance(value, int) else value

    def clean(self, value: Any) -> int | None:
        if not (text := super().clean(value)):
            return None
        try:
            minutes = parse_clock(text) // 60
        except ValueError:
            raise forms.ValidationError("Enter a time such as 05:30, or 25:00 for one after midnight.") from None
        if not 0 <= minutes <= LONGEST_MINUTES:
            raise forms.ValidationError(f"Enter a time from 00:00 to {self.prepare_value(LONGEST_MINUTES)}.")
        return minutes


class PatternsField(RowsField):
    """A row for each pattern of break, with as many lengths as the pattern has breaks."""

    def __init__(self, **options: Any) -> None:
        lengths = (
            forms.IntegerField(label=f"Break {number} (min)", required=False, min_value=1, max_value=LONGEST_MINUTES)
            for number in range(1, MOST_PATTERN_BREAKS + 1)
        )
        super().__init__(*lengths, rows_shown=2, **options)

    def prepare_value(self, value: Any) -> Any:
        return [[*row, *[""] * (len(self.columns) - len(row))] for row in value or ()]

    def clean(self, value: Any) -> list[list[Any]]:
        return [[length for length in row if length is not None] for row in super().clean(value)]


class RequiredRestsField(RowsField):
    """A row for each amount of work that needs a rest."""

    def __init__(self, **options: Any) -> None:
        columns = fields_of(RequiredRest)
        # A table is posted by column, and a box that is not ticked would be missing from its own.
        columns["inclusive"] = _yes_or_no(str(columns["inclusive"].label), {"": "No", "True": "Yes"}, empty=False)
        super().__init__(*columns.values(), rows_shown=2, required=False, **options)

    def prepare_value(self, value: Any) -> Any:
        rows = (row.values() if isinstance(row, dict) else row for row in value or ())
        return [["" if cell is False else cell for cell in row] for row in rows]

    def clean(self, value: Any) -> list[Any]:
        return [dict(zip(RequiredRest.model_fields, row, strict=True)) for row in super().clean(value)]


TABLES = {"patterns": PatternsField, "required": RequiredRestsField}


def fields_of(group: type[BaseModel]) -> dict[str, forms.Field]:
    """Returns a field for each rule of the group. Only a rule that can be off may be left empty."""
    return {name: rule_field(name, info) for name, info in group.model_fields.items()}


def rule_field(name: str, info: FieldInfo) -> forms.Field:
    typed, label, about = type_of(info), label_of(name, info), info.description or ""
    if name in TABLES:
        return TABLES[name](label=label, help_text=about, max_rows=typed.limit("max_length"))
    if name in TIMES_OF_DAY:
        return ServiceTimeField(label=label, required=False, widget=forms.TextInput({"placeholder": "hh:mm"}))
    if name == "most_share":
        return PercentField(label=f"{label} (%)", help_text="Of all duties.", required=False)
    if typed.kind is str:
        return forms.CharField(label=label, required=info.is_required(), max_length=typed.limit("max_length"))
    if typed.kind is bool and typed.is_optional:
        return _yes_or_no(label, {"": "Either", "True": "Yes", "False": "No"}, empty=None)
    field = form_field(name, info, None)
    field.required = not typed.is_optional and typed.kind is not bool
    if typed.is_optional:
        field.widget.attrs["placeholder"] = "none"
    if typed.limit("le") == LONGEST_MINUTES:
        field.label = f"{label} (min)"
    if isinstance(field, forms.ChoiceField):
        field.choices = [(value, value.replace("_", " ").capitalize()) for value in get_args(typed.kind)]
    return field


def _yes_or_no(label: str, choices: dict[str, str], *, empty: Any) -> forms.Field:
    return forms.TypedChoiceField(
        label=label, choices=choices, coerce=lambda text: text == "True", empty_value=empty, required=False
    )

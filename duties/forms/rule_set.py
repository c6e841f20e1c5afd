"""The forms for a set of rules."""

from typing import Any, NamedTuple

from django import forms
from pydantic import BaseModel, ValidationError

from duties.engine.rules import MOST_TYPES, DutyType, Rules
from duties.engine.rules_file import parse_rules
from duties.forms.rule_fields import fields_of, rule_field
from scheduling.field_types import label_of, type_of
from turnus.base.errors import InputError
from turnus.base.limits import MAX_RULES_MB, MB

GROUPS = {name: group for name, info in Rules.model_fields.items() if (group := type_of(info).group)}
TITLES = {"breaks": "Breaks from driving", "unpaid": "Unpaid rest", "splits": "Split duties", "weights": "Cost"}


class Group(NamedTuple):
    """The fields of one group of rules, by the way in which they are laid out."""

    title: str
    about: str
    in_a_row: list[forms.BoundField]
    below: list[forms.BoundField]  # tables and boxes to tick


class DutyTypeForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update(fields_of(DutyType))


class BaseDutyTypes(forms.BaseFormSet):
    """The types of a set, and empty forms for as many more as it can have."""

    def add_fields(self, form: forms.Form, index: int | None) -> None:
        super().add_fields(form, index)
        form.fields["DELETE"].label = "Remove this type"


DutyTypes = forms.formset_factory(
    DutyTypeForm,
    BaseDutyTypes,
    extra=MOST_TYPES,
    can_order=True,
    can_delete=True,
    max_num=MOST_TYPES,
    validate_max=True,
)


class RuleSetForm(forms.Form):
    """It starts from the rules `start`. A rule in a group is named like `limits.driving`."""

    def __init__(self, start: Rules, data: Any = None) -> None:
        values = start.model_dump()
        grouped = {f"{name}.{key}": _shown(value) for name in GROUPS for key, value in values[name].items()}
        super().__init__(data, initial={"name": start.name, "note": start.note, **grouped})
        self.fields.update({name: rule_field(name, Rules.model_fields[name]) for name in ("name", "note")})
        self.fields["note"].widget = forms.Textarea({"rows": 2})
        for name, group in GROUPS.items():
            self.fields.update({f"{name}.{key}": field for key, field in fields_of(group).items()})
        self.types = DutyTypes(data, initial=list(values["types"]), prefix="types")

    def groups(self) -> list[Group]:
        return [self._group(name, group) for name, group in GROUPS.items()]

    def is_valid(self) -> bool:
        return all([super().is_valid(), self.types.is_valid()])

    def clean(self) -> None:
        """Adds the errors that only the schema finds, each at its field if it has one."""
        if self.errors or not self.types.is_valid():
            return
        try:
            self.rules()
        except ValidationError as error:
            for fault in error.errors():
                name = ".".join(map(str, fault["loc"][:2]))
                self.add_error(name if name in self.fields else None, f"{fault['msg'].removeprefix('Value error, ')}.")

    def rules(self) -> Rules:
        """Returns the rules of a valid form."""
        typed = self.cleaned_data
        groups = {name: {key: typed[f"{name}.{key}"] for key in group.model_fields} for name, group in GROUPS.items()}
        types = [{key: form.cleaned_data[key] for key in DutyType.model_fields} for form in self.types.ordered_forms]
        return Rules.model_validate({"name": typed["name"], "note": typed["note"], "types": types, **groups})

    def _group(self, name: str, group: type[BaseModel]) -> Group:
        fields = [self[f"{name}.{key}"] for key in group.model_fields]
        below = [field for field in fields if field.use_fieldset or field.widget_type == "checkbox"]
        title = TITLES.get(name) or label_of(name, Rules.model_fields[name])
        return Group(title, group.__doc__ or "", [field for field in fields if field not in below], below)


class RulesFileForm(forms.Form):
    """Its cleaned `file` is the rules in the file."""

    file = forms.FileField(
        label="File of rules",
        help_text="JSON, as a set's Download or turnus duties writes it.",
        widget=forms.FileInput({"accept": ".json"}),
    )

    def clean_file(self) -> Rules:
        file = self.cleaned_data["file"]
        if file.size > MAX_RULES_MB * MB:
            raise forms.ValidationError(f"A file of rules can have up to {MAX_RULES_MB} MB.")
        try:
            return parse_rules(file.read(), file.name)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


def _shown(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value

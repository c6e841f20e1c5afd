"""Shows in the scenario form why a scenario could not be saved, at the fields that would put it right."""

from django import forms
from django.utils.text import capfirst, get_text_list

from turnus.base.errors import InputError

# The field for a setting that `check_settings` puts before its message
_FIELD_OF = {"recovery": "recovery_exceptions", "longest_stand": "stand_places", "route_groups": "routes_together"}
# The fields behind a rule, by its name in `further_rules`
_FIELDS_BEHIND = {
    "a longest stand": ("stand_minutes", "stand_places"),
    "groups of trips that keep apart": ("separate_agencies", "separate_modes", "routes_together", "routes_alone"),
    "trips linked to a next": ("follow_transfers",),
}


def add_refusal(form: forms.Form, error: InputError) -> None:
    """Adds the error to a form that was valid."""
    setting, _, cause = error.cause.partition(": ")
    if setting in _FIELD_OF:
        name = _FIELD_OF[setting]
        if name == "routes_together" and any(repr(route) in cause.partition(";")[0] for route in _alone(form)):
            name = "routes_alone"
        form.add_error(name, capfirst(cause))
        return
    behind = [name for rule, names in _FIELDS_BEHIND.items() if rule in error.cause for name in names]
    in_use = [form[name] for name in behind if _is_set(form.cleaned_data[name])]
    steps = [f"{'untick' if field.widget_type == 'checkbox' else 'empty'} “{field.label}”" for field in in_use]
    advice = f". To keep this method, {get_text_list([*steps], 'and')} under Rules for blocks." if steps else ""
    form.add_error(None, f"{capfirst(error.cause)}{advice}")
    for field in in_use:
        form.add_error(field.name, "The chosen method cannot plan with this.")


def _alone(form: forms.Form) -> list[str]:
    return [route for line in form.cleaned_data["routes_alone"] for route in line]


def _is_set(value: object) -> bool:
    return value is not False and value not in (None, [])  # a longest stand of 0 is set

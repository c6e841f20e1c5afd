"""The scenario form's goal, with the prices and the running times that a day's cost is reckoned from."""

from typing import Any

from django import forms
from pydantic import ValidationError

from imports.running_times.read import RunningTimes
from operators.models import Operator
from scheduling.engine.model.costs import Costs, are_placeholders
from scheduling.engine.model.settings import Settings
from scheduling.models import PriceSet, RunningTimeTable
from scheduling.services.running_times import load_running_times

GOALS = {"cost": "Least cost", "fleet": "Fewest buses"}
KEPT = "kept"  # the choice of a variant whose original's prices are in no set, or in a deleted one


class KeptCostsField(forms.CharField):
    """Carries an original's prices through the form of its variant."""

    widget = forms.HiddenInput

    def clean(self, value: Any) -> Costs | None:
        try:
            return Costs.model_validate_json(value) if value else None
        except ValidationError:
            raise forms.ValidationError("The original's prices cannot be read. Open the variant again.") from None


class GoalFields:
    """Adds its fields to a form, filled in from `start` and the form's initial `price_set` and `running_times`."""

    SETTINGS = ("objective", "costs")

    def __init__(self, form: forms.Form, operator: Operator, start: Settings) -> None:
        self._form = form
        self._sets = {str(each.pk): each for each in operator.price_sets.all()}
        tables = operator.running_time_tables.all()
        self.has_lost_running_times = form.initial.get("running_times") not in (None, *(each.pk for each in tables))
        chosen, kept = str(form.initial.get("price_set")), None
        if chosen not in self._sets:
            kept = start.costs.model_dump_json() if start.costs and not are_placeholders(start.costs) else None
            chosen = KEPT if kept else ""
        form.initial["price_set"] = chosen
        form.fields["kept_costs"] = KeptCostsField(required=False, initial=kept)
        self._choices = {key: each.name for key, each in self._sets.items()} | {"": "Placeholder prices"}
        if form["kept_costs"].value():
            self._choices[KEPT] = "The original's prices"
        form.fields.update(
            objective=forms.ChoiceField(
                label="Goal",
                choices=GOALS,
                required=False,
                initial="cost" if start.minimises_cost else "fleet",
                widget=forms.RadioSelect,
            ),
            price_set=forms.ChoiceField(label="Prices", choices=self._choices, required=False),
            running_times=forms.ModelChoiceField(
                tables, required=False, empty_label="None", help_text="Measured, to price each trip's lateness."
            ),
        )

    def summary(self) -> str:
        """Returns what the closed fold says, which scenario-form.js keeps up to date."""
        if self._form["objective"].value() != "cost":
            return "fewest buses"
        return f"least cost · {self._choices.get(self._form['price_set'].value() or '', '')}"

    def is_open(self) -> bool:
        form = self._form
        own = ("objective", "price_set", "kept_costs", "running_times", "tariff", "delays.share", "delays.mean_seconds")
        return any(form[name].errors for name in own) or any(form[name].value() for name in ("running_times", "tariff"))

    def selection(self) -> dict[str, Any]:
        """Returns the ids and names that a valid form adds to `Scenario.selection`."""
        entries: dict[str, Any] = {}
        for key, row in {"price_set": self.price_set(), "running_times": self._table()}.items():
            if row is not None:
                entries |= {key: row.pk, f"{key}_name": row.name}
        return entries

    def running_times(self) -> RunningTimes | None:
        table = self._table()
        return None if table is None else load_running_times(table)

    def _table(self) -> RunningTimeTable | None:
        return self._form.cleaned_data["running_times"]

    def price_set(self) -> PriceSet | None:
        return self._sets.get(self._form.cleaned_data["price_set"])

    def chosen(self) -> dict[str, Any]:
        """Returns the settings of a valid form. The fewest buses at placeholder prices are not priced at all."""
        data = self._form.cleaned_data
        objective = "cost" if data["objective"] == "cost" else "fleet" if data["price_set"] else None
        return {"objective": objective, "costs": data["kept_costs"] if data["price_set"] == KEPT else None}

"""The options of a plan of duties."""

from typing import Any

from django import forms

from duties.models import DutyPlan
from duties.services.plans import Options, places_of, usual_time_limit
from duties.services.rule_sets import offered_sets, usual_key
from scheduling.models import Run
from turnus.base.limits import MAX_TIME_LIMIT_SECONDS


class PlanForm(forms.Form):
    """It starts with the options of one click, or with those of the plan `like`."""

    rule_set = forms.ChoiceField(label="Rules")
    relief_points = forms.MultipleChoiceField(
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="The terminals at which drivers may change. They always may at a depot.",
    )
    time_limit = forms.FloatField(label="Time limit (s)", min_value=1, max_value=MAX_TIME_LIMIT_SECONDS)
    seed = forms.IntegerField(min_value=0, max_value=2**31 - 1, initial=0, help_text="Varies the search.")
    suit_blocks = forms.BooleanField(
        label="Change the blocks to suit drivers",
        required=False,
        help_text="Swaps the tails of blocks where that costs less. This result stays as it is.",
    )

    def __init__(self, run: Run, data: Any = None, like: DutyPlan | None = None) -> None:
        sets = offered_sets(run.operator)
        terminals = {place.id: place.name for place in places_of(run) if not place.is_depot}
        initial = {
            "rule_set": like.rule_set_key if like and like.rule_set_key in sets else usual_key(run.operator),
            "relief_points": list(terminals) if like is None or like.relief_points is None else like.relief_points,
            "time_limit": f"{like.time_limit if like else usual_time_limit(run):g}",
        }
        if like:
            initial |= {"seed": like.seed, "suit_blocks": like.suit_blocks}
        super().__init__(data, initial=initial)
        self._offer("rule_set", {key: offered.rules.name for key, offered in sets.items()})
        self._offer("relief_points", terminals)

    def options(self) -> Options:
        """Returns the options of a valid form."""
        return Options(**self.cleaned_data)

    def _offer(self, name: str, labels: dict[str, str]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(labels.items())

"""The form that becomes a tour."""

from typing import Any

from django import forms

from operators.models import Charger, Operator, VehicleType
from routing.forms.base import ClockField, RunForm, seconds_of
from routing.forms.example import in_example_town
from routing.kinds import TOURS
from routing.services.inputs import TourInputs
from routing.tours import problem
from routing.tours.assemble import DEFAULT_HOURS
from turnus.base.clock import format_clock
from turnus.base.limits import MAX_TOUR_DAYS, MAX_TOUR_LEGS

_FROM, _UNTIL = (format_clock(seconds, with_seconds=False) for seconds in DEFAULT_HOURS)


class TourForm(RunForm):
    kind = TOURS

    start = forms.ModelChoiceField(Charger.objects.none(), label="Start at", empty_label=None)
    end = forms.ModelChoiceField(Charger.objects.none(), label="End at", required=False, empty_label="The same charger")
    chargers = forms.ModelMultipleChoiceField(
        Charger.objects.none(),
        label="May also recharge at",
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Between two legs, or overnight.",
    )
    vehicle_type = forms.ModelChoiceField(VehicleType.objects.none(), empty_label=None)
    begins = ClockField(label="Each day from", initial=_FROM)
    ends = ClockField(label="Until", initial=_UNTIL)
    days = forms.IntegerField(initial=1, min_value=1, max_value=MAX_TOUR_DAYS)
    legs = forms.IntegerField(
        label="Legs a day", initial=1, min_value=1, max_value=MAX_TOUR_LEGS, help_text="At most. A leg is one charge."
    )

    @classmethod
    def example_choices(cls, operator: Operator) -> dict[str, Any]:
        chargers = in_example_town(operator.chargers.all())
        return {"start": next(iter(chargers), None), "chargers": chargers}

    def offer_assets(self, fields: dict[str, Any]) -> None:
        fields["vehicle_type"].queryset = self.operator.vehicle_types.filter(diesel=False)  # a leg is one charge
        for name in ("start", "end", "chargers"):
            fields[name].queryset = self.operator.chargers.all()

    def inputs(self) -> TourInputs:
        data = self.cleaned_data
        end = data["end"] or data["start"]
        sites = list(dict.fromkeys([data["start"], end, *data["chargers"]]))
        return TourInputs(
            chargers=[problem.Charger(site.name, site.power_kw, site.lat, site.lon) for site in sites],
            start=0,
            end=sites.index(end),
            vehicle_name=data["vehicle_type"].name,
            vehicle=self.in_season(data["vehicle_type"]),
            hours=(seconds_of(data["begins"]), seconds_of(data["ends"])),
            legs=data["legs"],
            days=data["days"],
        )

"""The form that becomes a service run."""

from typing import Any

from django import forms

from imports.example.places import VAN_CAPACITY
from operators.models import Depot, Operator, VehicleType
from routing.forms.base import ClockField, RunForm, seconds_of
from routing.forms.example import in_example_town
from routing.kinds import SERVICE_RUNS
from routing.services.inputs import ServiceInputs
from routing.vrp.problem import Stop, Vehicle

VEHICLE_FIELDS = ("use", "capacity", "count")


class ServiceRunForm(RunForm):
    kind = SERVICE_RUNS

    depot = forms.ModelChoiceField(Depot.objects.none(), empty_label=None)
    opens = ClockField(label="Leave no earlier than", required=False)
    closes = ClockField(label="Be back by", required=False)
    longest_hours = forms.FloatField(label="Longest route (hours)", required=False, min_value=0.1, max_value=48)

    @classmethod
    def example_choices(cls, operator: Operator) -> dict[str, Any]:
        capacities = {f"capacity_{vehicle.pk}": VAN_CAPACITY for vehicle in operator.vehicle_types.all()}
        return {"depot": next(iter(in_example_town(operator.depots.all())), None), "longest_hours": 8, **capacities}

    def offer_assets(self, fields: dict[str, Any]) -> None:
        fields["depot"].queryset = self.operator.depots.all()
        self._vehicle_types = list(self.operator.vehicle_types.all())
        for vehicle in self._vehicle_types:
            fields[f"use_{vehicle.pk}"] = forms.BooleanField(
                label=f"{vehicle} (diesel)" if vehicle.diesel else f"{vehicle} ({vehicle.battery_kwh:g} kWh)",
                required=False,
                initial=vehicle == self._vehicle_types[0],
            )
            fields[f"capacity_{vehicle.pk}"] = forms.FloatField(
                label="Capacity", required=False, min_value=0, max_value=10**9, widget=_unlimited()
            )
            fields[f"count_{vehicle.pk}"] = forms.IntegerField(
                label="Vehicles available", required=False, min_value=1, max_value=10_000, widget=_unlimited()
            )

    def vehicle_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{name}_{vehicle.pk}"] for name in VEHICLE_FIELDS] for vehicle in self._vehicle_types]

    def clean(self) -> None:
        if not self._chosen_types():
            raise forms.ValidationError("Choose at least one vehicle type.")

    def inputs(self) -> ServiceInputs:
        data = self.cleaned_data
        site, opens, closes = data["depot"], seconds_of(data["opens"]), seconds_of(data["closes"])
        vehicles = [
            Vehicle(each.name, data[f"capacity_{each.pk}"], self._range_km(each), data[f"count_{each.pk}"])
            for each in self._chosen_types()
        ]
        return ServiceInputs(
            depot=Stop("depot", site.name, site.lat, site.lon, opens=opens, closes=closes),
            vehicles=vehicles,
            max_route_seconds=data["longest_hours"] and data["longest_hours"] * 3600,
        )

    def _range_km(self, vehicle_type: VehicleType) -> float | None:
        return None if vehicle_type.diesel else self.in_season(vehicle_type).range_km

    def _chosen_types(self) -> list[VehicleType]:
        return [vehicle for vehicle in self._vehicle_types if self.cleaned_data.get(f"use_{vehicle.pk}")]


def _unlimited() -> forms.NumberInput:
    return forms.NumberInput({"placeholder": "No limit"})

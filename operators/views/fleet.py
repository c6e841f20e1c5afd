"""Vehicle types and seasons."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from operators.access import get_owned, operator_view
from operators.forms.assets import SeasonForm, VehicleTypeForm
from operators.models import Operator, Role, Season, VehicleType
from operators.views.editing import Section, confirm_deletion, edit_asset

FLEET = Section("Buses and seasons", "operators:fleet")


@operator_view()
def fleet(request: HttpRequest, operator: Operator) -> HttpResponse:
    seasons = list(operator.seasons.all())
    buses = [
        (bus, [bus.range_km * season.battery_factor / season.consumption_factor for season in seasons])
        for bus in operator.vehicle_types.prefetch_related("climate_loads__season")
    ]
    return render(request, "operators/fleet.html", {"buses": buses, "seasons": seasons})


@operator_view(Role.PLANNER)
def edit_vehicle_type(request: HttpRequest, operator: Operator, pk: int | None = None) -> HttpResponse:
    return edit_asset(request, operator, VehicleTypeForm, pk, FLEET, "operators/vehicle_type_form.html")


@operator_view(Role.PLANNER)
def delete_vehicle_type(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    return confirm_deletion(request, operator, get_owned(VehicleType, operator, pk), FLEET)


@operator_view(Role.PLANNER)
def edit_season(request: HttpRequest, operator: Operator, pk: int | None = None) -> HttpResponse:
    return edit_asset(request, operator, SeasonForm, pk, FLEET, "operators/asset_form.html")


@operator_view(Role.PLANNER)
def delete_season(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    return confirm_deletion(request, operator, get_owned(Season, operator, pk), FLEET)

"""What the operator pays for electricity."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from operators.access import get_owned, operator_view
from operators.forms.assets import TariffForm
from operators.models import Operator, Role, Tariff
from operators.views.editing import Section, confirm_deletion, edit_asset

TARIFFS = Section("Tariffs", "operators:tariffs")


@operator_view()
def tariffs(request: HttpRequest, operator: Operator) -> HttpResponse:
    return render(request, "operators/tariffs.html", {"tariffs": operator.tariffs.all()})


@operator_view(Role.PLANNER)
def edit_tariff(request: HttpRequest, operator: Operator, pk: int | None = None) -> HttpResponse:
    return edit_asset(request, operator, TariffForm, pk, TARIFFS, "operators/tariff_form.html")


@operator_view(Role.PLANNER)
def delete_tariff(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    return confirm_deletion(request, operator, get_owned(Tariff, operator, pk), TARIFFS)

"""The form for a run: empty, on the example town, or filled in from another run."""

from typing import Any, cast

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import capfirst
from django.views.decorators.http import require_POST

from imports.importing import load_example
from operators.access import operator_view
from operators.models import Operator, Role
from routing.forms.base import RunForm
from routing.forms.service_run import ServiceRunForm
from routing.forms.tour import TourForm
from routing.kinds import SERVICE_RUNS, TOURS, Kind
from routing.services.inputs import ListFile
from routing.services.runs import example_list, get_run, start_run, stored_list
from turnus.base.errors import InputError

FORMS: dict[str, type[RunForm]] = {SERVICE_RUNS.name: ServiceRunForm, TOURS.name: TourForm}


@operator_view(Role.PLANNER)
def new_run(request: HttpRequest, operator: Operator, kind: Kind) -> HttpResponse:
    return _form_page(request, operator, kind)


@operator_view(Role.PLANNER)
@require_POST
def load_town(request: HttpRequest, operator: Operator, kind: Kind) -> HttpResponse:
    """The example's stops and sights need its depot and chargers."""
    load_example(operator)
    return redirect(f"{kind.name}:example", operator.slug)


@operator_view(Role.PLANNER)
def example_run(request: HttpRequest, operator: Operator, kind: Kind) -> HttpResponse:
    return _form_page(request, operator, kind, example_list(kind), FORMS[kind.name].example_choices(operator))


@operator_view(Role.PLANNER)
def copy_run(request: HttpRequest, operator: Operator, kind: Kind, pk: int) -> HttpResponse:
    original = get_run(operator, kind, pk)
    return _form_page(request, operator, kind, stored_list(original), original.selection)


def _form_page(
    request: HttpRequest,
    operator: Operator,
    kind: Kind,
    offered: ListFile | None = None,
    initial: dict[str, Any] | None = None,
) -> HttpResponse:
    data, files = (request.POST, request.FILES) if request.method == "POST" else (None, None)
    form = FORMS[kind.name](operator, offered, data, files, initial)
    if form.is_valid():
        try:
            return redirect(start_run(form.unsaved_run(cast(User, request.user)), form.list_file()))
        except InputError as error:
            form.add_error("file" if error.file else None, str(error) if error.file else capfirst(error.cause))
    return render(request, f"routing/{kind.name}/form.html", {"kind": kind, "form": form})

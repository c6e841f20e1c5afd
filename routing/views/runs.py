"""The list of runs, a run while it works, and its result."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from jobs.polling import if_deleted_go_to
from jobs.queue import cancel
from operators.access import operator_view
from operators.models import Operator, Role
from operators.views.editing import Section, confirm_deletion
from routing.exports.itinerary import Itinerary
from routing.kinds import Kind
from routing.services.runs import get_run, inputs_of, runs_in_brief
from routing.views.map_data import map_data

RUNS_PER_PAGE = 25


@operator_view()
def runs(request: HttpRequest, operator: Operator, kind: Kind) -> HttpResponse:
    page = Paginator(runs_in_brief(kind).filter(operator=operator), RUNS_PER_PAGE).get_page(request.GET.get("page"))
    context = {"kind": kind, "page": page, "active": any(run.is_active for run in page)}
    return render(request, "routing/runs.html", context)


@operator_view()
def run(request: HttpRequest, operator: Operator, kind: Kind, pk: int) -> HttpResponse:
    run = get_run(operator, kind, pk)
    context: dict[str, object] = {"kind": kind, "run": run, "inputs": inputs_of(run)}
    if not run.is_active and run.itinerary:
        itinerary = Itinerary.from_json(run.itinerary)
        context |= {"itinerary": itinerary, "map": map_data(itinerary, run.inputs)}
    return render(request, "routing/run.html", context)


@operator_view()
@if_deleted_go_to("{kind.name}:runs")
def progress(request: HttpRequest, operator: Operator, kind: Kind, pk: int) -> HttpResponse:
    """Polled by the run's page, which reloads when the run has ended."""
    run = get_run(operator, kind, pk)
    if not run.is_active:
        return HttpResponseClientRefresh()
    return render(request, "routing/parts/progress.html", {"kind": kind, "run": run})


@operator_view(Role.PLANNER)
@require_POST
def cancel_run(request: HttpRequest, operator: Operator, kind: Kind, pk: int) -> HttpResponse:
    run = get_run(operator, kind, pk)
    cancel(run)
    return redirect(run)


@operator_view(Role.PLANNER)
def delete_run(request: HttpRequest, operator: Operator, kind: Kind, pk: int) -> HttpResponse:
    section = Section(kind.title, f"{kind.name}:runs")
    consequence = f"Its list of {kind.place}s and its itinerary go with it."
    return confirm_deletion(request, operator, get_run(operator, kind, pk), section, consequence)

"""A run while it works, and its result."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from jobs.models import ACTIVE
from jobs.polling import if_deleted_go_to
from jobs.queue import cancel
from operators.access import operator_view
from operators.models import Operator, Role
from scheduling.charts.progress import cost_progress_chart, progress_chart
from scheduling.models import Run
from scheduling.services.frozen import run_outline
from scheduling.services.results import drawn_result
from scheduling.services.runs import get_run
from scheduling.summaries.fleet_types import fleet_heading
from scheduling.templatetags.run_costs import minimises_cost
from scheduling.views.blocks import block as block  # its released import path


# A city's charts are megabytes. The page echoes no input, and its one secret, the CSRF token, is masked anew each time.
@gzip_page
@operator_view()
def run(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    shown = drawn_result(run) if run.has_result and not run.is_active else _fleet_context(run)
    return render(request, "scheduling/run.html", _progress_context(run) | shown)


@operator_view()
@if_deleted_go_to("scheduling:scenarios")
def run_progress(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the run's page, which reloads when the run has ended."""
    run = get_run(operator, pk)
    if not run.is_active:
        return HttpResponseClientRefresh()
    return render(request, "scheduling/parts/run_progress.html", _progress_context(run))


@operator_view()
@if_deleted_go_to("scheduling:scenarios")
def run_card(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the scenario's page, which reloads when all its runs have ended."""
    run = get_run(operator, pk)
    if not run.is_active and not run.scenario.runs.filter(status__in=ACTIVE).exists():
        return HttpResponseClientRefresh()
    return render(request, "scheduling/parts/run_card.html", {"run": run})


@operator_view(Role.PLANNER)
@require_POST
def cancel_run(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    cancel(run)
    return redirect(run)


def _fleet_context(run: Run) -> dict[str, Any]:
    problem = run_outline(run)
    return {"bus": problem.bus, "fleet": fleet_heading(problem)}


def _progress_context(run: Run) -> dict[str, Any]:
    if not minimises_cost(run):
        return {"run": run, "progress_chart": progress_chart([tuple(row[:3]) for row in run.progress])}
    costs = [(row[0], *row[3:]) for row in run.progress if row[3:]]
    return {"run": run, "progress_chart": cost_progress_chart(costs) if costs else ""}

"""A run while it works, its result, and the result's blocks."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from operators.access import get_owned, operator_view
from operators.models import Operator, Role
from operators.runs.models import ACTIVE
from operators.runs.queue import cancel
from operators.runs.recovery import recover
from scheduling.charts.battery import block_detail
from scheduling.charts.blocks import block_gantt
from scheduling.charts.chargers import charger_gantt
from scheduling.charts.progress import progress_chart
from scheduling.models import Run
from scheduling.services.frozen import run_problem
from scheduling.services.results import describe_unserved, load_block, load_schedule


def get_run(operator: Operator, pk: int) -> Run:
    runs: QuerySet[Run] = Run.objects.select_related("operator", "scenario")
    run = get_owned(runs, operator, pk)
    # Workers look for abandoned runs too, but there may be no worker left to look.
    return get_owned(runs, operator, pk) if recover(run) else run


@operator_view()
def run(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    problem = run_problem(run)
    seasons = Run.objects.in_brief().filter(scenario=run.scenario, number=run.number)
    context = _progress_context(run) | {"seasons": seasons, "bus": problem.bus}
    if run.has_result and not run.is_active:
        schedule = load_schedule(run)
        numbers = {block.id: number for number, block in enumerate(schedule.blocks, start=1)}

        def block_url(block_id: str) -> str:
            return reverse("scheduling:block", args=[operator.slug, pk, numbers[block_id]])

        context["block_gantt"] = block_gantt(problem, schedule, block_url)
        context["charger_gantt"] = charger_gantt(problem, schedule)
        context["unserved"] = describe_unserved(run, problem)
    return render(request, "scheduling/run.html", context)


@operator_view()
def run_progress(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the run's page, which reloads when the run has ended."""
    run = get_run(operator, pk)
    if not run.is_active:
        return HttpResponseClientRefresh()
    return render(request, "scheduling/parts/run_progress.html", _progress_context(run))


@operator_view()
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


@operator_view()
def block(request: HttpRequest, operator: Operator, pk: int, number: int) -> HttpResponse:
    run = get_run(operator, pk)
    row = get_object_or_404(run.blocks, number=number)
    context = {"run": run, "row": row, "detail": block_detail(run_problem(run), load_block(row))}
    return render(request, "scheduling/block.html", context)


def _progress_context(run: Run) -> dict[str, Any]:
    return {"run": run, "progress_chart": progress_chart([tuple(row) for row in run.progress])}

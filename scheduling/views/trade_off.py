"""Cost and lateness against the number of buses."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import capfirst, get_text_list
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from jobs.models import Status
from jobs.polling import if_deleted_go_to
from operators.access import membership_of, operator_view
from operators.models import Operator, Role
from scheduling.charts.trade_off import trade_off_chart
from scheduling.engine.model.costs import are_placeholders
from scheduling.models import Run
from scheduling.services import trade_off as service
from scheduling.services.runs import get_run
from scheduling.summaries.figures import counted
from scheduling.summaries.trade_off import Point
from turnus.base.errors import InputError


@operator_view()
def trade_off(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """A POST starts the points that are missing. A point's own page shows the trade-off that it belongs to."""
    run = get_run(operator, pk)
    origin = service.origin_of(run)
    if request.method == "POST":
        try:
            service.start_trade_off(origin, membership_of(request).user)
        except InputError as error:
            messages.error(request, capfirst(str(error)))
        return redirect(request.path)
    points = service.trade_off_points(origin)
    shown = _answer(origin, points) if points else _offer(origin)
    return render(request, "scheduling/trade_off.html", {"run": run, "origin": origin} | shown)


@operator_view()
@if_deleted_go_to("scheduling:scenarios")
def trade_off_progress(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the page, which reloads whenever one of the solves has ended."""
    runs = service.point_runs(service.origin_of(get_run(operator, pk)))
    active = {buses: run for buses, run in runs.items() if run.is_active}
    if request.GET.get("active") != str(len(active)):
        return HttpResponseClientRefresh()
    return render(request, "scheduling/parts/trade_off_progress.html", {"runs": active})


@operator_view(Role.PLANNER)
@require_POST
def cancel_trade_off(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    service.cancel_trade_off(service.origin_of(get_run(operator, pk)))
    return redirect("scheduling:trade_off", operator.slug, pk)


def _offer(origin: Run) -> dict[str, Any]:
    if why_not := service.why_no_trade_off(origin):
        return {"why_not": why_not}
    return {"sizes": get_text_list([str(buses) for buses in service.planned_sizes(origin)], "and")}


def _answer(origin: Run, points: list[Point]) -> dict[str, Any]:
    prices = origin.scenario.settings.prices
    currency = prices.currency if prices else ""
    active = sum(point.run.is_active for point in points)
    solved = {point.buses for point in points if point.run.status == Status.DONE}
    _, cheapest = min((point.cost, point.buses) for point in points if point.cost is not None)
    return {
        "points": points,
        "chart": trade_off_chart(points, currency),
        "verdict": f"The cheapest schedule {'so far' if active else 'found'} has {counted(cheapest, 'bus', 'buses')}",
        "currency": currency,
        "active": active,
        "is_incomplete": not solved.issuperset(service.planned_sizes(origin)),
        "is_measured": any(point.late_percent is not None for point in points),
        "has_placeholders": are_placeholders(prices),
    }

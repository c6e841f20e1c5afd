"""Printable cards of one duty, or of all."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.gzip import gzip_page

from duties.charts.cards import duty_cards
from duties.charts.shown import ShownPlan
from duties.engine.result import Duty
from duties.models import DutyPlan
from duties.services.plans import get_plan
from duties.views.plans import shown_plan
from operators.access import operator_view
from operators.models import Operator


@gzip_page
@operator_view()
def cards(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    plan, shown = _with_duties(operator, pk)
    return _page(request, plan, shown, shown.duties, title="Duty cards")


@operator_view()
def card(request: HttpRequest, operator: Operator, pk: int, number: int) -> HttpResponse:
    plan, shown = _with_duties(operator, pk)
    if not 1 <= number <= len(shown.duties):
        raise Http404("This plan has no such duty.")
    duty, following = shown.duties[number - 1], number + 1 if number < len(shown.duties) else 0
    return _page(request, plan, shown, [duty], title=f"Card of duty {duty.id}", previous=number - 1, next=following)


def _with_duties(operator: Operator, pk: int) -> tuple[DutyPlan, ShownPlan]:
    plan = get_plan(operator, pk)
    if not plan.has_result:
        raise Http404("This plan has no duties.")
    return plan, shown_plan(plan)


def _page(request: HttpRequest, plan: DutyPlan, shown: ShownPlan, duties: Sequence[Duty], **more: Any) -> HttpResponse:
    run = plan.run
    about = f"{run.scenario} · {run.scenario.day:%A %Y-%m-%d} · {run} · plan {plan.pk}"
    sheets = duty_cards(shown, duties, about + (", not final" if plan.is_active else ""))
    return render(request, "duties/cards.html", {"plan": plan, "run": run, "sheets": sheets, **more})

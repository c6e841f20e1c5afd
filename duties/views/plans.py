"""A plan of duties while it is searched for, and when it has ended."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.gzip import gzip_page
from django_htmx.http import HttpResponseClientRefresh

from duties.charts.answer import answer_of, panels_of
from duties.charts.shown import ShownPlan
from duties.forms.plan import PlanForm
from duties.models import DutyPlan
from duties.services.downloads import duty_download
from duties.services.plans import get_plan
from duties.services.stored import load_both, load_saving
from duties.views.starting import form_page
from jobs.polling import if_deleted_go_to
from operators.access import operator_view
from operators.models import Operator
from scheduling.services.runs import get_run
from turnus.base.downloads import attachment
from turnus.base.errors import InputError


# As on a run's page: the charts are megabytes, and the page echoes no input.
@gzip_page
@operator_view()
def of_run(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Shows the run's newest plan, or offers to make its first."""
    run = get_run(operator, pk)
    newest = run.duty_plans.values_list("pk", flat=True).first()
    return _plan_page(request, get_plan(operator, newest)) if newest else form_page(request, run, PlanForm(run))


@gzip_page
@operator_view()
def plan(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    return _plan_page(request, get_plan(operator, pk))


@operator_view()
@if_deleted_go_to("scheduling:scenarios")
def progress(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the plan's page, which reloads when the search has ended."""
    plan = get_plan(operator, pk)
    if not plan.is_active:
        return HttpResponseClientRefresh()
    return render(request, "duties/parts/progress.html", _in_brief(plan))


@operator_view()
def plan_file(request: HttpRequest, operator: Operator, pk: int, name: str) -> HttpResponse:
    plan = get_plan(operator, pk)
    if not plan.has_result:
        raise Http404("This plan has no duties.")
    try:
        return attachment(duty_download(plan, name))
    except InputError as error:
        messages.error(request, f"Turnus could not write {name}. {error}.")
        return redirect(plan)


def shown_plan(plan: DutyPlan) -> ShownPlan:
    """Returns the duties of a plan that has a result, with the blocks that they drive."""
    duties, blocks = load_both(plan)
    return ShownPlan(duties, blocks.problem, blocks.schedule)


def _in_brief(plan: DutyPlan) -> dict[str, Any]:
    return {"plan": plan, "answer": answer_of(plan.summary, plan.rules) if plan.has_result else None}


def _plan_page(request: HttpRequest, plan: DutyPlan) -> HttpResponse:
    """A search that is still going is drawn only when the planner asks to see its best so far."""
    context = _in_brief(plan) | {"run": plan.run, "plans": list(plan.run.duty_plans.all()), "saving": load_saving(plan)}
    if plan.has_result and (not plan.is_active or "so-far" in request.GET):
        cards = reverse("duties:cards", args=[plan.operator.slug, plan.pk])
        context["panels"] = panels_of(shown_plan(plan), lambda number: f"{cards}{number}/")
    return render(request, "duties/plan.html", context)

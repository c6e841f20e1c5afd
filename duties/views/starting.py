"""What a planner does with a plan of duties: start it, cancel it, delete it, and keep the blocks that it changed."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from duties.forms.plan import PlanForm
from duties.services.plans import (
    ONE_CLICK,
    cancel_plan,
    delete_plan,
    get_plan,
    save_suited_blocks,
    start_plan,
    why_no_duties,
)
from duties.services.rule_sets import offered_sets
from operators.access import operator_view
from operators.models import Operator, Role
from scheduling.models import Run
from scheduling.services.runs import get_run
from turnus.base.errors import InputError


@operator_view()
def new_plan(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Starts with the options of the newest plan, or of the plan `like`. The run's own button posts no options."""
    run = get_run(operator, pk)
    if request.method != "POST":
        plans = list(run.duty_plans.all())
        like = next((plan for plan in plans if str(plan.pk) == request.GET.get("like")), plans[0] if plans else None)
        return form_page(request, run, PlanForm(run, like=like))
    form = PlanForm(run, request.POST if "rule_set" in request.POST else None)
    if not form.is_bound or form.is_valid():
        try:
            return redirect(start_plan(run, form.options() if form.is_bound else ONE_CLICK))
        except InputError as error:
            messages.error(request, str(error))
    return form_page(request, run, form)


def form_page(request: HttpRequest, run: Run, form: PlanForm) -> HttpResponse:
    chosen = offered_sets(run.operator).get(form["rule_set"].value())
    context = {"run": run, "form": form, "refusal": why_no_duties(run), "rules": chosen.rules if chosen else None}
    return render(request, "duties/new.html", context | {"plans": list(run.duty_plans.all())})


@operator_view(Role.PLANNER)
@require_POST
def cancel(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    plan = get_plan(operator, pk)
    cancel_plan(plan)
    return redirect(plan)


@operator_view(Role.PLANNER)
def delete(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    plan = get_plan(operator, pk)
    if request.method != "POST":
        consequence = "The duties and their cards go, and the run and its blocks stay."
        context = {"thing": "these duties", "section": plan, "consequence": consequence}
        return render(request, "operators/delete.html", context | {"back": plan.get_absolute_url()})
    delete_plan(plan)
    messages.success(request, f"Deleted “{plan}”.")
    return redirect("duties:of_run", operator.slug, plan.run_id)


@operator_view(Role.PLANNER)
@require_POST
def save_blocks(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Opens the blocks that were changed to suit the duties, as a result of their own."""
    plan = get_plan(operator, pk)
    try:
        return redirect(save_suited_blocks(plan))
    except InputError as error:
        messages.error(request, str(error))
        return redirect(plan)

"""The list of drafts, the editor, and the pages beside it."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import ensure_csrf_cookie

from drafts.services.drafts import drafts_of, first_schedule, get_draft
from drafts.services.history import steps_in_brief
from drafts.services.states import state_of
from operators.access import operator_view
from operators.models import Operator, Role
from scheduling.engine.model.costs import are_placeholders
from scheduling.engine.revision.changes import differences_between
from scheduling.views.blocks import block_page_context

PAGE_SIZE = 25
STEPS_SHOWN = 100
EDITOR_ROUTES = (
    *("state", "edit", "undo", "redo", "candidates", "optimise", "repair", "cancel", "publish", "rename"),
    *("delete", "differences", "block"),
)


@operator_view()
def drafts(request: HttpRequest, operator: Operator) -> HttpResponse:
    page = Paginator(drafts_of(operator), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "drafts/list.html", {"page": page})


@operator_view()
@ensure_csrf_cookie
def editor(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    draft = get_draft(operator, pk)
    urls = {name: reverse(f"drafts:{name}", args=[operator.slug, pk]) for name in EDITOR_ROUTES}
    urls["list"] = reverse("drafts:list", args=[operator.slug])
    return render(request, "drafts/editor.html", {"draft": draft, "urls": urls})


@operator_view()
def differences(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    draft = get_draft(operator, pk)
    state = state_of(draft)
    worded = state.workspace.names.in_sentence
    context = {
        "draft": draft,
        "currency": state.workspace.prices.currency,
        "has_placeholder_prices": are_placeholders(state.workspace.prices),
        "columns": [("At the start", draft.original_totals), ("Now", draft.totals)],
        "timetable": [worded(sentence) for sentence in draft.timetable_differences or ()],
        "changes": [worded(str(change)) for change in differences_between(first_schedule(draft), state.schedule)],
        "steps": [(step, worded(step.text)) for step in steps_in_brief(draft).reverse()[:STEPS_SHOWN]],
    }
    return render(request, "drafts/differences.html", context)


@operator_view()
def block(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Shows the block that `id` names, or else the first."""
    draft = get_draft(operator, pk)
    state = state_of(draft)
    shown = state.blocks.get(request.GET.get("id") or next(iter(state.blocks), ""))
    if shown is None:
        raise Http404("The draft has no such block.")
    problem, names = state.workspace.problem, state.workspace.names
    breaches = [names.in_sentence(each.cause) for each in state.breaches if shown.id in each.blocks]
    context = {"draft": draft, "shown": shown.block, "breaches": breaches}
    return render(request, "drafts/block.html", block_page_context(draft.scenario, problem, shown.block) | context)


@operator_view(Role.PLANNER)
def delete(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Asks first. A worker that is optimising the draft finds its job gone, and stops."""
    draft = get_draft(operator, pk)
    if request.method != "POST":
        return render(request, "drafts/delete.html", {"draft": draft})
    draft.delete()
    messages.success(request, f"Deleted “{draft}”.")
    return redirect("drafts:list", operator.slug)

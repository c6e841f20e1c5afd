"""The pages of the sets of rules. They are reached from a run's duties, and `?run=` keeps the way back."""

from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from duties.engine.rules import Rules
from duties.engine.rules_file import rules_json
from duties.forms.rule_set import RuleSetForm, RulesFileForm
from duties.models import RuleSet
from duties.plausibility import rule_warnings
from duties.services.rule_sets import copy_of, get_offered, offered_sets, own_row, save_rules, usual_key
from operators.access import membership_of, operator_view
from operators.models import Operator, Role
from operators.views.editing import Section, confirm_deletion
from scheduling.exports.files import JSON
from scheduling.models import Run
from turnus.base.downloads import Download, attachment, download_name
from turnus.base.errors import InputError

PLANS_STAY = "Plans of duties have their own copy of it, so none of them changes."


@dataclass(frozen=True)
class RuleSetsSection(Section):
    query: str = ""

    def url(self, operator: Operator) -> str:
        return super().url(operator) + self.query


@operator_view()
@require_safe
def rule_sets(request: HttpRequest, operator: Operator) -> HttpResponse:
    sets = [(offered, rule_warnings(offered.rules)) for offered in offered_sets(operator).values()]
    context = {"sets": sets, "usual_key": usual_key(operator)}
    return render(request, "duties/rule_sets/list.html", context | _way_back(request, operator))


@operator_view()
def rule_set(request: HttpRequest, operator: Operator, key: str) -> HttpResponse:
    """Shows a set. A planner may change the operator's own."""
    offered = get_offered(operator, key)
    if offered.row is None and request.method == "POST":
        return redirect(_url(request, operator, "copy", key))
    is_editable = offered.row is not None and membership_of(request).allows(Role.PLANNER)
    return _edit(request, operator, offered.rules, offered.row, {"offered": offered, "is_editable": is_editable})


@operator_view(Role.PLANNER)
def copy(request: HttpRequest, operator: Operator, key: str) -> HttpResponse:
    original = get_offered(operator, key).rules
    return _edit(request, operator, copy_of(operator, original), None, {"original": original, "is_editable": True})


@operator_view(Role.PLANNER)
def upload(request: HttpRequest, operator: Operator) -> HttpResponse:
    """Adds a file's rules as a further set, and so replaces none."""
    form = RulesFileForm(request.POST, request.FILES) if request.method == "POST" else RulesFileForm()
    if form.is_valid():
        try:
            return _save(request, operator, copy_of(operator, form.cleaned_data["file"]))
        except InputError as error:
            form.add_error("file", str(error))
    return render(request, "duties/rule_sets/upload.html", {"form": form} | _way_back(request, operator))


@operator_view(Role.PLANNER)
def delete(request: HttpRequest, operator: Operator, key: str) -> HttpResponse:
    section = RuleSetsSection("Rules for duties", "duty_rules:list", _way_back(request, operator)["query"])
    return confirm_deletion(request, operator, own_row(operator, key), section, PLANS_STAY)


@operator_view()
@require_safe
def download(request: HttpRequest, operator: Operator, key: str) -> HttpResponse:
    """The set as `turnus duties` takes it."""
    rules = get_offered(operator, key).rules
    return attachment(Download(rules_json(rules).encode(), JSON, download_name("rules.json", rules.name)))


def _edit(
    request: HttpRequest, operator: Operator, start: Rules, row: RuleSet | None, context: dict[str, Any]
) -> HttpResponse:
    form = RuleSetForm(start, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            return _save(request, operator, form.rules(), row)
        except InputError as error:
            form.add_error("name", str(error))
    context |= {"form": form, "warnings": [] if form.is_bound else rule_warnings(start)}
    return render(request, "duties/rule_sets/form.html", context | _way_back(request, operator))


def _save(request: HttpRequest, operator: Operator, rules: Rules, row: RuleSet | None = None) -> HttpResponse:
    """Shows the set once it is saved, so that its warnings are seen. Raises InputError."""
    saved = save_rules(operator, rules, row)
    messages.success(request, f"Saved “{rules.name}”.")
    return redirect(_url(request, operator, "rule_set", saved.key))


def _way_back(request: HttpRequest, operator: Operator) -> dict[str, Any]:
    """Returns the run that the visitor came from, if any, and the query that passes it on."""
    asked = request.GET.get("run", "")
    is_id = asked.isdecimal() and len(asked) < 19  # SQLite refuses a longer number
    run = Run.objects.in_brief().filter(operator=operator, pk=asked).first() if is_id else None
    return {"run": run, "query": f"?run={run.pk}" if run else ""}


def _url(request: HttpRequest, operator: Operator, name: str, key: str) -> str:
    return reverse(f"duty_rules:{name}", args=[operator.slug, key]) + _way_back(request, operator)["query"]

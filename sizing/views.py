"""A run's studies, the forms that start one, and a study while it works and when it has ended."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import capfirst
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from jobs.polling import if_deleted_go_to
from jobs.queue import cancel
from operators.access import operator_view
from operators.models import Operator, Role
from scheduling.engine.model.site_names import SiteNames
from scheduling.models import Run
from scheduling.services.frozen import scenario_outline, scenario_problem
from scheduling.services.runs import get_run
from sizing.exports.chart import curve_chart, sites_table
from sizing.exports.files import ANSWER_FILES
from sizing.forms import BatteryForm, PlugForm, StudyForm
from sizing.models import Study
from sizing.services.answers import answer_download
from sizing.services.studies import can_be_studied, get_study, start_study, studies_of
from turnus.base.downloads import attachment
from turnus.base.errors import InputError


@operator_view()
def of_run(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run, forms = get_run(operator, pk), {}
    if can_be_studied(run):
        problem, sent = scenario_problem(run.scenario), request.POST.get("kind")
        for form_class in (PlugForm, BatteryForm):
            form = forms[form_class.kind] = form_class(run, problem, request.POST if sent == form_class.kind else None)
            if form.is_valid() and (study := _start(request, run, form)):
                return redirect(study)
    studies = list(studies_of(run))
    context = {"run": run, "forms": forms, "studies": studies, "active": any(study.is_active for study in studies)}
    return render(request, "sizing/of_run.html", context)


@operator_view()
def study(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    return render(request, "sizing/study.html", _context(get_study(operator, pk)))


@operator_view()
@if_deleted_go_to("scheduling:scenarios")
def progress(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the study's page, which reloads when the study has ended."""
    study = get_study(operator, pk)
    if not study.is_active:
        return HttpResponseClientRefresh()
    return render(request, "sizing/parts/progress.html", _context(study))


@operator_view(Role.PLANNER)
@require_POST
def cancel_study(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    study = get_study(operator, pk)
    cancel(study)
    return redirect(study)


@operator_view(Role.PLANNER)
def delete_study(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Asks first. A worker that is busy with it finds the row gone, and stops."""
    study = get_study(operator, pk)
    if request.method != "POST":
        consequence = "Its answer and its schedule go with it, and the run stays."
        context = {"thing": study, "section": study, "back": study.get_absolute_url(), "consequence": consequence}
        return render(request, "operators/delete.html", context)
    study.delete()
    messages.success(request, f"Deleted “{study}”.")
    return redirect("sizing:of_run", operator.slug, study.run_id)


@operator_view()
def answer_file(request: HttpRequest, operator: Operator, pk: int, name: str) -> HttpResponse:
    study = get_study(operator, pk)
    if name not in ANSWER_FILES or study.found is None:
        raise Http404("This study has no such file.")
    return attachment(answer_download(study, name))


def _start(request: HttpRequest, run: Run, form: StudyForm) -> Study | None:
    assert isinstance(request.user, User)
    try:
        return start_study(run, form.question(), form.cleaned_data["time_limit"], author=request.user)
    except InputError as error:
        form.add_error(None, f"{capfirst(str(error))}.")
        return None


def _context(study: Study) -> dict[str, Any]:
    context: dict[str, Any] = {"study": study, "run": study.run}
    if findings := study.findings:
        findings = findings.with_site_names(SiteNames(scenario_outline(study.run.scenario)))
        context |= {"findings": findings, "chart": curve_chart(findings), "sites": sites_table(findings)}
    return context

"""The list of years, and a year while it is solved and when it is done."""

from calendar import month_name

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from jobs.polling import if_deleted_go_to
from operators.access import operator_view
from operators.models import Operator, Role
from scheduling.views.scenarios import PAGE_SIZE
from turnus.base.downloads import attachment
from turnus.base.errors import InputError
from years.charts.calendar import calendar_of
from years.services.files import export_warnings, year_download
from years.services.progress import progress_of
from years.services.years import cancel_year, delete_year, get_year, resume_year, years_of


@operator_view()
def years(request: HttpRequest, operator: Operator) -> HttpResponse:
    page = Paginator(years_of(operator), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "years/list.html", {"page": page, "active": any(year.is_active for year in page)})


@operator_view()
def year(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    year = get_year(operator, pk)
    days = year.planned_days()
    context = {"year": year, "days": days, "progress": progress_of(year)}
    if year.is_done:
        context["hardest"] = next(day for day in days if day.key == year.summary.hardest_day)
        context["months"] = zip(month_name[1:], year.seasons.months, year.summary.months, strict=True)
        context["export_warnings"] = export_warnings(year)
        context["calendar"] = calendar_of(year, shows_cost=request.GET.get("show") == "cost")
    return render(request, "years/year.html", context)


@operator_view()
@if_deleted_go_to("years:list")
def progress(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Polled by the year's page, which reloads when the year has ended."""
    year = get_year(operator, pk)
    if not year.is_active:
        return HttpResponseClientRefresh()
    return render(request, "years/parts/progress.html", {"year": year, "progress": progress_of(year)})


@operator_view()
def file(request: HttpRequest, operator: Operator, pk: int, name: str) -> HttpResponse:
    year = get_year(operator, pk)
    try:
        return attachment(year_download(year, name))
    except InputError as error:
        messages.error(request, f"Turnus could not write {name}. {error}.")
        return redirect(year)


@operator_view(Role.PLANNER)
@require_POST
def cancel(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    year = get_year(operator, pk)
    cancel_year(year)
    return redirect(year)


@operator_view(Role.PLANNER)
@require_POST
def resume(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    year = get_year(operator, pk)
    try:
        resume_year(year)
    except InputError as error:
        messages.info(request, str(error))
    return redirect(year)


@operator_view(Role.PLANNER)
def delete(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """Asks first."""
    year = get_year(operator, pk)
    if request.method != "POST":
        drafts = operator.scenarios.filter(selection__year=year.pk, drafts__isnull=False).count()
        return render(request, "years/delete.html", {"year": year, "drafts": drafts})
    delete_year(year)
    messages.success(request, f"Deleted “{year}”.")
    return redirect("years:list", operator.slug)

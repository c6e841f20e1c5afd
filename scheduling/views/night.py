"""A run's night and its bill."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.gzip import gzip_page

from operators.access import operator_view
from operators.models import Operator
from scheduling.charts.night import night_parts
from scheduling.services.frozen import run_problem
from scheduling.services.nights import night_download
from scheduling.services.results import night_of
from scheduling.services.runs import get_run
from turnus.base.downloads import attachment

_FILES = (
    ("night.csv", "Buses and plugs (CSV)"),
    ("steps.csv", "Plug settings (CSV)"),
    ("power.csv", "Power by site (CSV)"),
    ("bill.json", "Bill (JSON)"),
)


@gzip_page  # safe for the reason given at the run's page
@operator_view()
def night(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    if run.is_active or not run.has_result:
        return render(request, "scheduling/night.html", {"run": run})
    planned = night_of(run)
    context = {
        "run": run,
        "files": _FILES,
        "lacks_tariff": planned.currency is None,
        "lacks_plugs": any(depot.plugs is None or depot.power_kw is None for depot in planned.depots),
    }
    return render(request, "scheduling/night.html", context | night_parts(run_problem(run), planned))


@operator_view()
def night_file(request: HttpRequest, operator: Operator, pk: int, name: str) -> HttpResponse:
    run = get_run(operator, pk)
    if run.is_active or not run.has_result:
        raise Http404("This run has no such file.")
    return attachment(night_download(run, night_of(run), name))

"""Today's blocks beside the optimised schedule."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import capfirst
from django.views.decorators.gzip import gzip_page

from operators.access import membership_of, operator_view
from operators.models import Operator
from scheduling.charts.audit import audit_charts
from scheduling.models import Run
from scheduling.services.audits import audit_download, stored_audit
from scheduling.services.counterparts import NO_BLOCKS, SeasonPair, season_pairs, start_counterpart
from scheduling.services.frozen import scenario_outline
from scheduling.services.results import load_result
from scheduling.services.runs import get_run
from scheduling.summaries.figures import RunFigures
from turnus.base.downloads import attachment
from turnus.base.errors import InputError


@gzip_page  # as safe as on the run's own page
@operator_view()
def audit(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    """A POST starts whichever of the two sides is missing."""
    run = get_run(operator, pk)
    if request.method == "POST":
        return _start(request, run)
    pairs = season_pairs(run)
    pair = next(pair for pair in pairs if pair.season == run.season)
    if request.GET.get("format") == "csv":
        if pair.audit is None or not pair.audit.has_result:
            raise Http404("There is no audit yet.")
        return attachment(audit_download(pair.audit))
    active = [other for _, *runs in pairs for other in runs if other and other.is_active]
    if request.headers.get("HX-Request"):  # the page asks whether it is out of date
        is_stale = request.GET.get("active") != str(len(active))
        return HttpResponse(status=204, headers={"HX-Refresh": "true"} if is_stale else {})
    context: dict[str, Any] = {"run": run, "scenario": run.scenario, "pair": pair, "active": active}
    if pair.audit is None:
        context["no_blocks"] = "" if any(scenario_outline(run.scenario).trips.blocks) else NO_BLOCKS
    elif _has_ended_with_result(pair.audit):
        context |= _charts(pair.audit, pairs) | {"beside": [_beside(run, pair) for pair in pairs]}
    return render(request, "scheduling/audit.html", context)


def _start(request: HttpRequest, run: Run) -> HttpResponse:
    try:
        start_counterpart(run.scenario, membership_of(request).user)
    except InputError as error:
        messages.error(request, capfirst(str(error)))
    return redirect(request.path)


def _has_ended_with_result(run: Run) -> bool:
    return run.has_result and not run.is_active


def _charts(audited: Run, pairs: list[SeasonPair]) -> dict[str, Any]:
    result, page = load_result(audited), audited.get_absolute_url()
    seasons = {season: stored_audit(run) for season, run, _ in pairs if run and _has_ended_with_result(run)}
    links = {block.id: f"{page}blocks/{number}/" for number, block in enumerate(result.schedule.blocks, start=1)}
    return audit_charts(result, seasons, links.__getitem__)


def _beside(run: Run, pair: SeasonPair) -> tuple[Run | None, list[tuple[Run, list[str]]]]:
    """The season's run in the scenario that is open, and a row of figures for each side."""
    sides = [(side, _cells(side)) for side in (pair.audit, pair.optimised) if side]
    return pair.audit if run.is_audit else pair.optimised, sides


def _cells(run: Run) -> list[str]:
    if not _has_ended_with_result(run):
        return []
    figures = RunFigures.model_validate(run.figures)
    return [
        f"{run.blocks_total or figures.vehicles:,}",
        f"{figures.vehicles - figures.diesel_blocks:,}",
        f"{figures.trips - figures.unserved:,} of {figures.trips:,}",
        f"{figures.service_km - figures.diesel_km:,.0f}",
        f"{figures.deadhead_km:,.0f}",
        f"{figures.charged_kwh:,.0f}",
    ]

"""Results as files, the same ones that `turnus solve` writes."""

import json
from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from operators.access import get_owned, operator_view
from operators.models import Operator
from scheduling.engine.result import Result
from scheduling.exports.blocks import blocks_csv
from scheduling.exports.charging import charging_csv
from scheduling.exports.comparison import comparison_csv
from scheduling.exports.report import report_html
from scheduling.models import Scenario
from scheduling.services.comparison import compared_figures, seasons_first
from scheduling.services.frozen import problem_json
from scheduling.services.results import load_result
from scheduling.views.comparison import chosen_runs, comparable_runs
from scheduling.views.runs import get_run

RESULT_FILES: dict[str, Callable[[Result], str]] = {
    "blocks.csv": lambda result: blocks_csv(result.problem, result.schedule),
    "charging.csv": lambda result: charging_csv(result.problem, result.schedule),
    "summary.json": lambda result: json.dumps(result.summary(), indent=2, ensure_ascii=False),
    "report.html": report_html,
}
CONTENT_TYPES = {"csv": "text/csv", "json": "application/json", "html": "text/html"}


@operator_view()
def result_file(request: HttpRequest, operator: Operator, pk: int, name: str) -> HttpResponse:
    run = get_run(operator, pk)
    if name not in RESULT_FILES or not run.has_result:
        raise Http404("This run has no such file.")
    return _attachment(RESULT_FILES[name](load_result(run)), name, run.scenario.name, str(run))


@operator_view()
def problem_file(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    scenario = get_owned(Scenario, operator, pk)
    return _attachment(problem_json(scenario), "problem.json", scenario.name)


@operator_view()
def comparison_file(request: HttpRequest, operator: Operator) -> HttpResponse:
    runs = seasons_first(chosen_runs(request, comparable_runs(operator)))
    return _attachment(comparison_csv(compared_figures(runs)), "comparison.csv")


def _attachment(content: str | bytes, name: str, *about: str) -> HttpResponse:
    """Named after what it is about, since a planner downloads many."""
    words = [slug[:60] for part in about if (slug := slugify(part))]
    return HttpResponse(
        content,
        content_type=f"{CONTENT_TYPES[name.rpartition('.')[2]]}; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, "-".join([*words, name]))},
    )

"""How much extra consumption and delay a run's blocks tolerate."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.gzip import gzip_page

from operators.access import operator_view
from operators.models import Operator
from scheduling.charts.margin import consumption_chart, delay_chart, margin_table
from scheduling.charts.margin_wording import verdict
from scheduling.engine.margin import Measure, block_margins, weakest_first
from scheduling.models import Run
from scheduling.services.frozen import run_problem
from scheduling.services.results import load_schedule
from scheduling.services.runs import get_run


@gzip_page  # safe for the same reasons as on the run's page
@operator_view()
def margin(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    by = next((measure for measure in Measure if measure == request.GET.get("by")), Measure.CONSUMPTION)
    answer = _answer(run, by) if run.vehicles and not run.is_active else {}
    return render(request, "scheduling/margin.html", {"run": run} | answer)


def _answer(run: Run, by: Measure) -> dict[str, Any]:
    margins = block_margins(run_problem(run), load_schedule(run))
    addresses = {
        margin.block.id: reverse("scheduling:block", args=[run.operator.slug, run.pk, number])
        for number, margin in enumerate(margins, 1)
    }
    return {
        "verdict": verdict(margins),
        "consumption_chart": consumption_chart(margins),
        "delay_chart": delay_chart(margins),
        "table": margin_table(weakest_first(margins, by), addresses.__getitem__, by),
    }

"""What a run makes of its equipment: the fleet's types, and the chargers."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from operators.access import operator_view
from operators.models import Operator
from scheduling.charts.charging import charging_panels
from scheduling.charts.charging_wording import charging_headline, plug_time
from scheduling.charts.fleet_mix import fleet_panels
from scheduling.charts.fleet_wording import fleet_headline
from scheduling.models import Run
from scheduling.services.results import load_result
from scheduling.services.runs import get_run
from scheduling.summaries.charger_use import charger_uses, has_charging_rules
from scheduling.summaries.fleet_mix import fleet_mix
from scheduling.summaries.fleet_types import has_fleet_rules


@operator_view()
def fleet(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    answer = _fleet_answer(run) if _has_final_result(run) else {}
    return render(request, "scheduling/fleet_mix.html", {"run": run} | answer)


@operator_view()
def charging(request: HttpRequest, operator: Operator, pk: int) -> HttpResponse:
    run = get_run(operator, pk)
    answer = _charging_answer(run) if _has_final_result(run) else {}
    return render(request, "scheduling/charging.html", {"run": run} | answer)


def _has_final_result(run: Run) -> bool:
    return run.has_result and not run.is_active


def _fleet_answer(run: Run) -> dict[str, Any]:
    result = load_result(run)
    mix, address = fleet_mix(result), run.get_absolute_url()
    links = {block.id: f"{address}blocks/{number}/" for number, block in enumerate(result.schedule.blocks, 1)}
    return {
        "headline": fleet_headline(mix),
        "mix": mix,
        "has_rules": has_fleet_rules(result.problem),
        "is_mixed": len({use.diesel for use in mix.types}) > 1,
        "panels": fleet_panels(result.problem, mix, links.__getitem__),
    }


def _charging_answer(run: Run) -> dict[str, Any]:
    result = load_result(run)
    uses = charger_uses(result.problem, result.schedule)
    return {
        "headline": charging_headline(uses),
        "plug_time": plug_time(uses),
        "has_rules": has_charging_rules(result.problem),
        "panels": charging_panels(result.problem, result.schedule, uses),
    }

"""A scenario's frozen inputs, for the section that lists them."""

from typing import Any

from django import template

from scheduling.models import Scenario
from scheduling.services.frozen import charger_summaries, scenario_problem

register = template.Library()


@register.simple_tag
def frozen_inputs(scenario: Scenario) -> dict[str, Any]:
    problem = scenario_problem(scenario)
    return {
        "problem": problem,
        "blocks": len(set(problem.trips.blocks) - {""}),
        "depots": [(problem.places[depot.place].name, depot) for depot in problem.depots],
        "chargers": list(zip(charger_summaries(scenario, problem), problem.chargers, strict=True)),
    }

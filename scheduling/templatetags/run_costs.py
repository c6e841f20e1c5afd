"""The cost of a run, for the templates that show or list runs."""

from django import template

from scheduling.charts import cost, cost_verdict
from scheduling.charts.panels import Panel
from scheduling.models import Run
from scheduling.summaries.cost_wording import run_headline
from scheduling.summaries.figures import RunFigures, headline

register = template.Library()


@register.filter
def minimises_cost(run: Run) -> bool:
    if run.figures:
        return RunFigures.model_validate(run.figures).minimises_cost
    return not run.is_audit and run.scenario.settings.minimises_cost


@register.filter
def verdict_on_cost(run: Run) -> cost_verdict.CostVerdict | None:
    """Returns the verdict on the best schedule stored so far, or None unless the run is for cost and has one."""
    if not (run.figures and minimises_cost(run)):
        return None
    return cost_verdict.cost_verdict(RunFigures.model_validate(run.figures))


@register.filter
def first_verdict_on_cost(runs: list[Run]) -> cost_verdict.CostVerdict | None:
    """Returns that of the first run that has one, for what a scenario's runs have in common."""
    return next(filter(None, map(verdict_on_cost, runs)), None)


@register.filter
def in_one_line(run: Run) -> str:
    """Returns the headline that suits the run's objective."""
    if not minimises_cost(run):
        return run.headline
    return run_headline(RunFigures.model_validate(run.figures)) if run.figures else headline(None, None, None)


@register.filter
def cost_panels(run: Run) -> list[Panel]:
    """Returns them from the figures and not from the drawn page, which is stored before the energy bill is known."""
    return cost.cost_panels(RunFigures.model_validate(run.figures))

"""The tabs and the seasons in a run's header.

The tabs are a planner's tasks, and stay three. A new page about a run joins one of them in `TASKS`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from django import template
from django.urls import reverse

from scheduling.models import Run

register = template.Library()


class Page(NamedTuple):
    label: str
    view: str  # takes the operator's slug and the run's id
    below: tuple[str, ...] = ()  # the views that are reached from this page
    applies: Callable[[Run], bool] = lambda run: True


class Link(NamedTuple):
    label: str
    url: str
    is_current: bool


def _has_trade_off(run: Run) -> bool:
    return run.scenario.settings.minimises_cost and not run.is_audit


def _has_duties(run: Run) -> bool:
    """Until it has, the schedule's button stands in for the page."""
    return run.duty_plans.exists()


TASKS = {
    "Plan the blocks": (
        Page("Schedule", "scheduling:run"),
        Page("Today's blocks", "scheduling:audit", below=("scheduling:audited_block",)),
        Page("Margin", "scheduling:margin"),
        Page("Duties", "duties:of_run", below=("duties:plan", "duties:new"), applies=_has_duties),
    ),
    "Plan the charging": (
        Page("Charging", "scheduling:charging"),
        Page("Night and bill", "scheduling:night"),
    ),
    "Size the fleet": (
        Page("Fleet", "scheduling:fleet_mix"),
        Page("Trade-off", "scheduling:trade_off", applies=_has_trade_off),
        Page("Plugs and batteries", "sizing:of_run", below=("sizing:study",)),
    ),
}


@register.inclusion_tag("scheduling/parts/tabs.html", takes_context=True)
def run_tabs(context: template.RequestContext, run: Run) -> dict[str, Any]:
    """Links the tasks, the pages of the open task, and the open page in each season."""
    task, current = _place_of(context.request.resolver_match.view_name if context.request.resolver_match else "")

    def url(page: Page, of: Run = run) -> str:
        return reverse(page.view, args=[run.operator.slug, of.pk])

    shown = [page for page in TASKS[task] if page == current or page.applies(run)]
    return {
        "run": run,
        "tasks": [Link(name, url(pages[0]), name == task) for name, pages in TASKS.items()],
        "pages": [Link(page.label, url(page), page == current) for page in shown],
        "seasons": [Link(other.season, url(current, other), other == run) for other in run.with_other_seasons()],
    }


def _place_of(view: str) -> tuple[str, Page]:
    for task, pages in TASKS.items():
        for page in pages:
            if view == page.view or view in page.below:
                return task, page
    raise LookupError(f"the view {view} has a run's header, so it needs a place in TASKS")

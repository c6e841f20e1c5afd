"""Filters for the plans of duties of a run."""

from django import template

from duties.charts.answer import headline
from duties.services.plans import why_no_duties
from scheduling.models import Run

register = template.Library()
register.filter("duties_in_one_line", headline)


@register.filter
def awaits_duties(run: Run) -> bool:
    """Returns whether the run can have duties, and has no plan yet."""
    return not why_no_duties(run) and not run.duty_plans.exists()

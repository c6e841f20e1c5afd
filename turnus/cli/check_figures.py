"""What `turnus check` says of a valid schedule's cost and lateness."""

from collections.abc import Collection, Iterator

from scheduling.engine.day_cost import LATE_SECONDS, late_percent, price_schedule, price_todays_blocks
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule
from scheduling.summaries.figures import counted, money


def cost_lines(problem: Problem, schedule: Schedule) -> Iterator[str]:
    prices = problem.settings.prices
    if prices is None:
        return
    day, caveat = price_schedule(problem, schedule), "" if problem.settings.costs else " at placeholder prices"
    yield (
        f"Cost: {money(day.cost, prices.currency).strip()}{caveat}, "
        f"with {day.total.paid_hours:,.1f} paid hours and {counted(day.total.route_changes, 'route change')}."
    )
    if today := price_todays_blocks(problem):
        buses = counted(today.total.vehicles, "bus", "buses")
        yield f"Today's blocks cost {money(today.cost, prices.currency).strip()}, with {buses} out at once."


def lateness_lines(measured: Problem, schedule: Schedule, planned_days: Collection[str]) -> Iterator[str]:
    """Replays the days of `measured`. Those among `planned_days` flatter a schedule that was made for them."""
    days = measured.measured_days
    late = late_percent(measured, price_schedule(measured, schedule)) if days else None
    if late is None:
        return
    today = price_todays_blocks(measured)
    yield (
        f"On {counted(len(days), 'measured day')}, {late:.1f}% of departures are over {LATE_SECONDS} s late"
        + (f"; with today's blocks, {late_percent(measured, today):.1f}%." if today else ".")
    )
    if seen := len(set(days) & set(planned_days)):
        yield f"The schedule was planned on {seen:,} of those days; replay others with --running-times for a fair test."

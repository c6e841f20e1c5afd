"""Cost and lateness against the number of buses."""

from collections.abc import Sequence
from typing import Any

from scheduling.charts.plot import line_points
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, number_scale, percent
from scheduling.summaries.figures import counted
from scheduling.summaries.trade_off import Point

LEAST_COST_SPAN = 0.01  # of the cost, so that the axis does not blow a search's noise up into a slope


def trade_off_chart(points: Sequence[Point], currency: str) -> str:
    """Returns the chart. A number of buses that was not met has a cross on the axis, and no cost."""
    met = [(point, point.cost) for point in points if point.cost is not None]
    if not met:
        return render("trade_off_chart")
    is_measured = all(point.late_percent is not None for point, _ in met)
    lateness = [(point.late_percent if is_measured else point.late_minutes) or 0.0 for point, _ in met]
    cheapest, dearest = min(cost for _, cost in met), max(cost for _, cost in met)
    across = number_scale(points[0].buses, points[-1].buses, most_steps=10)
    span = max(dearest - cheapest, LEAST_COST_SPAN * cheapest)
    left = number_scale(max(cheapest - span / 8, 0), cheapest + span)
    right = _beside(left, max(lateness))
    dots: list[dict[str, Any]] = [
        {
            "x": percent(across.share(point.buses)),
            "cost_y": percent(1 - left.share(cost)),
            "late_y": percent(1 - right.share(late)),
            "is_cheapest": cost == cheapest,
            "href": point.run.get_absolute_url(),
            "tip": f"{_buses(point)}\nCost: {cost:,.0f} {currency}\n"
            + (f"{late:.1f}% of departures late" if is_measured else f"{late:,.1f} late minutes expected"),
        }
        for (point, cost), late in zip(met, lateness, strict=True)
    ]
    buses = [point.buses for point, _ in met]
    return render(
        "trade_off_chart",
        dots=dots,
        unmet=[(percent(across.share(p.buses)), f"{_buses(p)}\n{p.why_unmet}") for p in points if p.why_unmet],
        currency=currency,
        late_label="Late departures on the measured days, %" if is_measured else "Expected late minutes",
        x_ticks=across.ticks("{:,.0f}".format),
        y_ticks=left.ticks("{:,.0f}".format, upward=True),
        late_ticks=right.ticks("{:,.6g}".format, upward=True),
        cost_line=line_points(((point.buses, cost) for point, cost in met), across, left),
        late_line=line_points(zip(buses, lateness, strict=True), across, right),
    )


def _beside(other: Scale, highest: float) -> Scale:
    """Returns a scale from 0 whose ticks lie on the other's grid lines."""
    step = number_scale(0, highest, most_steps=other.steps, least_step=0.1).step
    return Scale(0, step * other.steps, step)


def _buses(point: Point) -> str:
    return counted(point.buses, "bus", "buses")

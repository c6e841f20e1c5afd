"""The best fleet or cost, and its lower bound, over the time of a run."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from scheduling.charts.plot import line_points
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, number_scale, percent
from scheduling.summaries.figures import headline

Point = tuple[float, int | None, int | None]  # seconds, vehicles, lower bound
CostPoint = tuple[float, float | None, float | None]  # seconds, cost, lower bound on the cost
Series = Sequence[tuple[float, float]]


def progress_chart(points: Sequence[Point]) -> str:
    fleet = [(seconds, vehicles) for seconds, vehicles, _ in points if vehicles is not None]
    bound = [(seconds, lower_bound) for seconds, _, lower_bound in points if lower_bound is not None]
    words: dict[str, Any] = {"unit": "Buses", "best": "fleet", "proof": "needs fewer"}
    if not fleet and not bound:
        return render("progress_chart", **words)
    buses = [value for _, value in fleet + bound]
    summary = headline(fleet[-1][1] if fleet else None, bound[-1][1] if bound else None, None)
    return _chart(fleet, bound, points[-1][0], number_scale(max(min(buses) - 1, 0), max(buses) + 1), summary, words)


def cost_progress_chart(points: Sequence[CostPoint]) -> str:
    costs = [(seconds, cost) for seconds, cost, _ in points if cost is not None]
    bound = [(seconds, least) for seconds, _, least in points if least]  # one of 0 would flatten the chart
    words: dict[str, Any] = {"unit": "Cost of the day", "best": "cost", "proof": "costs less"}
    if not costs:
        return render("progress_chart", **words)
    amounts = [value for _, value in costs + bound]
    up = number_scale(min(amounts), max(amounts))
    return _chart(costs, bound, points[-1][0], up, f"the best cost is {costs[-1][1]:,.0f}", words)


def _chart(best: Series, bound: Series, now: float, up: Scale, summary: str, words: dict[str, Any]) -> str:
    across = number_scale(0, now, most_steps=8)
    return render(
        "progress_chart",
        summary=summary,
        x_ticks=across.ticks("{:,.0f} s".format),
        y_ticks=up.ticks("{:,.0f}".format, upward=True),
        fleet=line_points(_staircase(best, now), across, up),
        bound=line_points(_staircase(bound, now), across, up),
        dots=[
            {
                "x": percent(across.share(seconds)),
                "y": percent(1 - up.share(value)),
                "look": look,
                "tip": f"{name}: {value:,.0f}\nafter {seconds:,.1f} s",
            }
            for look, name, series in (("bound", "Lower bound", bound), ("fleet", f"Best {words['best']}", best))
            for seconds, value in _changes(series)
        ],
        **words,
    )


def _changes(series: Series) -> list[tuple[float, float]]:
    return [*series[:1], *(later for earlier, later in pairwise(series) if later[1] != earlier[1])]


def _staircase(series: Series, now: float) -> Iterator[tuple[float, float]]:
    """Yields the corners of a line on which a value holds until the next is found, and the last until now."""
    for (start, value), (end, _) in pairwise([*_changes(series), (now, 0)]):
        yield start, value
        yield end, value

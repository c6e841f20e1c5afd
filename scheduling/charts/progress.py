"""The best fleet and its lower bound over the time of a run."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from scheduling.charts.plot import line_points
from scheduling.charts.render import render
from scheduling.charts.scale import number_scale, percent
from scheduling.summaries.figures import headline

Point = tuple[float, int | None, int | None]  # seconds, vehicles, lower bound


def progress_chart(points: Sequence[Point]) -> str:
    fleet = [(seconds, vehicles) for seconds, vehicles, _ in points if vehicles is not None]
    bound = [(seconds, lower_bound) for seconds, _, lower_bound in points if lower_bound is not None]
    if not fleet and not bound:
        return render("progress_chart")
    now, buses = points[-1][0], [value for _, value in fleet + bound]
    across = number_scale(0, now, most_steps=8)
    up = number_scale(max(min(buses) - 1, 0), max(buses) + 1)
    return render(
        "progress_chart",
        summary=headline(fleet[-1][1] if fleet else None, bound[-1][1] if bound else None, None),
        x_ticks=across.ticks("{:,.0f} s".format),
        y_ticks=up.ticks("{:,.0f}".format, upward=True),
        fleet=line_points(_staircase(fleet, now), across, up),
        bound=line_points(_staircase(bound, now), across, up),
        dots=[
            {
                "x": percent(across.share(seconds)),
                "y": percent(1 - up.share(value)),
                "look": look,
                "tip": f"{name}: {value:,}\nafter {seconds:,.1f} s",
            }
            for look, name, series in (("bound", "Lower bound", bound), ("fleet", "Best fleet", fleet))
            for seconds, value in _changes(series)
        ],
    )


def _changes(series: list[tuple[float, int]]) -> list[tuple[float, int]]:
    return series[:1] + [later for earlier, later in pairwise(series) if later[1] != earlier[1]]


def _staircase(series: list[tuple[float, int]], now: float) -> Iterator[tuple[float, int]]:
    """A value holds until the next is found, and the last until now."""
    for (start, value), (end, _) in pairwise([*_changes(series), (now, 0)]):
        yield start, value
        yield end, value

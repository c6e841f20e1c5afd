"""What the line charts share."""

from collections.abc import Iterable

from scheduling.charts.scale import Scale


def line_points(points: Iterable[tuple[float, float]], across: Scale, up: Scale) -> str:
    """The `points` of a polyline in a view box 1000 by 1000."""
    return " ".join(f"{1000 * across.share(x):.1f},{1000 * (1 - up.share(y)):.0f}" for x, y in points)

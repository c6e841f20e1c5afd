"""A chart with a dot for each pair of places: the estimate across, the roads up."""

from dataclasses import dataclass
from math import ceil, floor, log10

from turnus.base.arrays import Floats

MOST_DOTS = 1200
MOST_TICKS = 6


@dataclass(frozen=True)
class Scatter:
    """Positions are percentages of the plot, from its top left corner."""

    dots: list[tuple[float, float, bool]]  # x, y, and whether the estimate is too low
    ticks: list[tuple[float, float, str]]  # x on the one axis, y on the other, and the label

    @property
    def radius(self) -> int:
        return 2 if len(self.dots) > 200 else 4


def scatter(estimated: Floats, by_road: Floats) -> Scatter:
    """Both axes have one scale, so a right estimate lies on the diagonal."""
    most = max(estimated.max(), by_road.max())
    magnitude = 10.0 ** floor(log10(most / MOST_TICKS))
    step = next(factor * magnitude for factor in (1, 2, 5, 10) if most <= factor * magnitude * MOST_TICKS)
    steps = ceil(most / step)
    percent = 100 / (steps * step)
    stride = ceil(len(estimated) / MOST_DOTS)
    pairs = zip(estimated[::stride].tolist(), by_road[::stride].tolist(), strict=True)
    return Scatter(
        dots=[(x * percent, 100 - y * percent, y > x) for x, y in pairs],
        ticks=[(100 * tick / steps, 100 - 100 * tick / steps, f"{tick * step:g}") for tick in range(steps + 1)],
    )

"""The points of a trade-off between buses, cost and lateness."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from scheduling.summaries.figures import counted

if TYPE_CHECKING:
    from scheduling.models import Run

POINTS_BELOW, POINTS_ABOVE = 5, 3
STRIDE_SHARE = 0.01  # of the fleet: in a city, one more bus changes less than the search's own noise


@dataclass(frozen=True)
class Point:
    """It has figures only if its run has ended with this number of buses, and lost no trip by it."""

    buses: int
    run: "Run"
    is_origin: bool = False
    why_unmet: str = ""
    cost: float | None = None
    paid_hours: float | None = None
    late_minutes: float | None = None  # expected
    late_percent: float | None = None  # of departures, on the measured days


def fleet_sizes(smallest: int, cheapest: int, most: int) -> list[int]:
    """Returns a handful of fleets from the smallest to a few past the cheapest, without the cheapest itself.

    Where the smallest is far off, the steps down to it grow, since a lower bound is often out of reach.
    """
    stride = max(1, round(STRIDE_SHARE * cheapest))
    growth = (max(cheapest - smallest, 0) / stride) ** (1 / (POINTS_BELOW - 1))
    below = {max(cheapest - round(stride * max(step + 1, growth**step)), smallest) for step in range(POINTS_BELOW)}
    above = {min(cheapest + stride * (step + 1), most) for step in range(POINTS_ABOVE)}
    return sorted({buses for buses in below if buses < cheapest} | {buses for buses in above if buses > cheapest})


def why_unmet(buses: int, vehicles: int, trips_lost: int) -> str:
    """Returns why a schedule is no point for this number of buses, or "" if it is one."""
    if trips_lost > 0:
        return f"Leaves {counted(trips_lost, 'trip')} unserved"
    return "" if vehicles == buses else f"Has {counted(vehicles, 'bus', 'buses')} instead"

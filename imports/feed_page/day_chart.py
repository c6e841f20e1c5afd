"""The bar chart of trips per day. Positions are percentages of the plot, so it fits any width."""

import math
from dataclasses import dataclass
from datetime import date

MAX_DAYS = 371
DAYS_BEFORE_BUSIEST = 28
MAX_DAYS_WITH_GAPS = 120  # beyond this the gaps between bars only shimmer
MAX_LABELS = 7
SATURDAY = 5


@dataclass(frozen=True)
class Bar:
    day: date
    trips: int
    kind: str  # busiest, weekday or weekend
    x: float
    y: float
    height: float


@dataclass(frozen=True)
class DayChart:
    bars: list[Bar]
    bar_width: float
    levels: list[tuple[float, int]]  # y, trips
    labels: list[tuple[float, date]]  # x, day
    first: date
    last: date
    is_cut: bool  # whether the feed has days outside the chart


def day_chart(trips_per_day: dict[date, int], busiest: date) -> DayChart:
    """Calendars may run for decades, so at most a year round the busiest day is drawn."""
    days = _days_to_draw([day.toordinal() for day in trips_per_day], busiest.toordinal())
    slot = 100 / len(days)
    width = min(0.8 * slot, 8) if len(days) <= MAX_DAYS_WITH_GAPS else slot
    most = max(trips_per_day.get(day, 0) for day in days)
    step = _round_step(most / 6)
    top = step * math.ceil(most / step)
    bars = []
    for position, day in enumerate(days):
        if trips := trips_per_day.get(day, 0):
            kind = "busiest" if day == busiest else "weekday" if day.weekday() < SATURDAY else "weekend"
            height = 100 * trips / top
            bars.append(Bar(day, trips, kind, (position + 0.5) * slot - width / 2, 100 - height, height))
    return DayChart(
        bars=bars,
        bar_width=width,
        levels=[(100 - 100 * trips / top, trips) for trips in range(0, top + 1, step)],
        labels=[(((day - days[0]).days + 0.5) * slot, day) for day in _labelled(days)],
        first=days[0],
        last=days[-1],
        is_cut=len(bars) < len(trips_per_day),
    )


def _days_to_draw(served: list[int], busiest: int) -> list[date]:
    earliest = min(busiest - DAYS_BEFORE_BUSIEST, max(served) - MAX_DAYS + 1)
    first = min(day for day in served if day >= earliest)
    last = max(day for day in served if day < first + MAX_DAYS)
    return [date.fromordinal(day) for day in range(first, last + 1)]


def _round_step(at_least: float) -> int:
    power = 10 ** max(0, math.floor(math.log10(at_least)))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= at_least)


def _labelled(days: list[date]) -> list[date]:
    firsts = [day for day in days if day.day == 1]
    mondays = [day for day in days if day.weekday() == 0]
    marks = next((marks for marks in (firsts, mondays) if len(marks) >= 3), days)
    return marks[:: math.ceil(len(marks) / MAX_LABELS)]

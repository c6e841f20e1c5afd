"""Where the money and the hours go: the rows that the pages, the report, the workbook and the CSV share."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from scheduling.engine.day_cost import Tally
from scheduling.engine.figures.catalogue import FIGURE_BY_KEY
from scheduling.engine.figures.figure import Figure
from scheduling.engine.model.costs import Costs
from scheduling.summaries.figures import RunFigures

TODAY = "Today's blocks"


class Side(NamedTuple):
    """A schedule, or today's blocks: one column of the rows."""

    title: str
    prices: Costs
    tally: Tally
    late_percent: float | None


class Row(NamedTuple):
    figure: Figure  # gives the key, the label and the format
    read: Callable[[Side], float | None]
    look: str = ""  # for a part of a stacked bar, its colour in charts.css

    def unit(self, side: Side) -> str:
        return self.figure.unit_in({"cost_currency": side.prices.currency})

    def text(self, side: Side) -> str:
        return self.figure.text({self.figure.key: self.read(side), "cost_currency": side.prices.currency})


def sides_of(run: RunFigures, title: str = "This schedule") -> list[Side]:
    """Returns the run's schedule and then today's blocks, as far as they are priced."""
    if (kept := run.breakdown) is None:
        return []
    tallies: list[tuple[str, Any, float | None]] = [
        (title, kept.planned, run.late_percent),
        (TODAY, kept.today, run.todays_late_percent),
    ]
    return [Side(name, kept.prices, Tally(**tally), late) for name, tally, late in tallies if tally]


def _like(total: Row, key: str, label: str, read: Callable[[Side], float], look: str = "") -> Row:
    return Row(replace(total.figure, key=key, label=label), read, look)


def _money(price: str) -> Row:
    """Returns a price's row. A price that has no label of its own is shown only where it comes to something."""

    def read(side: Side) -> float | None:
        money = side.tally.by_price(side.prices)[price]
        return money if money or price in _MONEY_LABELS else None

    label = _MONEY_LABELS.get(price) or str(Costs.model_fields[price].title)
    return Row(replace(COST.figure, key=f"cost_{price}", label=label), read, f"price price-{price}")


def _hours(use: str, label: str) -> Row:
    return _like(PAID, f"{use}_hours", label, lambda side: side.tally.paid_hours_by_use[use], f"hours-{use}")


COST = Row(FIGURE_BY_KEY["cost"], lambda side: side.tally.cost(side.prices))
PAID = Row(FIGURE_BY_KEY["paid_hours"], lambda side: side.tally.paid_hours)
_MONEY_LABELS = {
    "bus_day": "Buses",
    "paid_hour": "Paid hours",
    "empty_km": "Empty kilometres",
    "route_change": "Changing routes",
    "session": "Charging sessions",
    "late_minute": "Expected lateness",
}
MONEY = tuple(map(_money, Tally().quantities))
HOURS = (
    _hours("service", "In service"),
    _hours("empty", "Running empty"),
    _hours("standing", "Standing"),
    _hours("charging", "Charging"),
)
FURTHER = (
    _like(PAID, "parked_hours", "Parked, unpaid", lambda side: side.tally.parked_hours),
    Row(FIGURE_BY_KEY["route_changes"], lambda side: side.tally.route_changes),
    Row(FIGURE_BY_KEY["longest_stand_minutes"], lambda side: side.tally.longest_stand_seconds / 60),
    Row(FIGURE_BY_KEY["late_percent"], lambda side: side.late_percent),
)
ROWS = (*MONEY, COST, *HOURS, PAID, *FURTHER)

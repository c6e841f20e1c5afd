"""The workbook's sheet on where the money and the hours go."""

from collections.abc import Iterator, Sequence

from openpyxl import Workbook

from scheduling.charts.measures import label
from scheduling.exports.worksheet import DECIMAL, Field, Value, add_table
from scheduling.summaries.cost_rows import COST, FURTHER, HOURS, MONEY, PAID, Side, sides_of
from scheduling.summaries.cost_wording import total_with_electricity
from scheduling.summaries.figures import RunFigures

_GROUPS = {"Money": (*MONEY, COST), "Hours": (*HOURS, PAID), "Other": FURTHER}


def add_cost_sheet(workbook: Workbook, run: RunFigures) -> None:
    sides = sides_of(run)
    names = Field("Group", width=12), Field("Item", width=28), Field("Unit", width=10)
    add_table(workbook, "Cost", (*names, *(Field(side.title, DECIMAL, 18) for side in sides)), _rows(run, sides))


def _rows(run: RunFigures, sides: Sequence[Side]) -> Iterator[tuple[Value, ...]]:
    for group, rows in _GROUPS.items():
        for row in rows:
            if row.read(sides[0]) is not None:
                yield group, row.figure.label, row.unit(sides[0]), *map(row.read, sides)
    no_today = [None] * (len(sides) - 1)
    if run.day_cost is not None:
        yield "Energy", label("day_cost"), run.currency, run.day_cost, *no_today
    if (total := total_with_electricity(run)) is not None:
        yield "Energy", "Cost with electricity", run.cost_currency, total, *no_today

"""`duties.xlsx`: the schedule's workbook, with the duties' sheets before its own."""

from collections.abc import Iterator

from openpyxl import Workbook

from duties.engine.figures import figures_in, summary_of
from duties.engine.result import DutyResult
from duties.exports.tables import DUTIES, EVENTS, UNCOVERED
from scheduling.engine.result import Result
from scheduling.exports.workbook import schedule_xlsx
from scheduling.exports.worksheet import TEXT, WHOLE, FigureRow, add_figures, add_table, number_row


def duties_xlsx(duties: DutyResult, blocks: Result) -> bytes:
    def add_sheets(workbook: Workbook) -> None:
        add_figures(workbook, "Duty summary", _summary(duties))
        for table in (DUTIES, EVENTS, UNCOVERED) if duties.uncovered else (DUTIES, EVENTS):
            add_table(workbook, table.title, list(table.columns.values()), table.rows(duties))

    return schedule_xlsx(blocks, add_sheets)


def _summary(duties: DutyResult) -> Iterator[FigureRow]:
    summary, rules = summary_of(duties), duties.problem.rules
    yield "Rules", rules.name, TEXT
    for figure in figures_in(summary):
        yield number_row(figure.label, summary[figure.key], figure.unit, figure.decimals, is_whole=not figure.decimals)
    for name, count in summary["duties_by_type"].items():
        yield f"Duties of the type {name}", count, WHOLE
    yield "Note on the rules", rules.note, TEXT

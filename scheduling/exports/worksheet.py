"""A formatted table on a worksheet, in which text is never a formula."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from turnus.base.clock import format_clock

TEXT, WHOLE, DECIMAL, PERCENT, TIME = "@", "#,##0", "#,##0.0", "0%", "[hh]:mm:ss"

Value = str | float | None
FigureRow = tuple[str, Value, str]  # a label, a value and its number format

_DAY_SECONDS = 86_400
_HEADING_FONT = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
_HEADING_FILL = PatternFill("solid", fgColor="0B7A6F")
_RIGHT = Alignment(horizontal="right")


class Field(NamedTuple):
    heading: str
    format: str = TEXT
    width: int = 13


def add_sheet(workbook: Workbook, title: str, fields: Sequence[Field]) -> Any:
    """A sheet with its heading row, which stays in view and is repeated on each printed page."""
    sheet = workbook.create_sheet(title)
    for number, field in enumerate(fields, 1):
        sheet.column_dimensions[get_column_letter(number)].width = field.width
    sheet.row_dimensions[1].height = 32
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.append([_heading(sheet, field) for field in fields])
    return sheet


def add_table(workbook: Workbook, title: str, fields: Sequence[Field], rows: Iterable[Sequence[Value]]) -> None:
    sheet, last_row = add_sheet(workbook, title, fields), 1
    for row in rows:
        sheet.append([cell(sheet, value, field.format) for field, value in zip(fields, row, strict=True)])
        last_row += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(fields))}{last_row}"


def add_figures(workbook: Workbook, title: str, rows: Iterable[FigureRow]) -> None:
    """Adds a sheet of labelled figures, less those that have no value."""
    sheet = add_sheet(workbook, title, (Field(title, width=32), Field("", width=80)))
    for label, value, number_format in rows:
        if figure := cell(sheet, value, number_format):
            figure.alignment = Alignment(horizontal="left", wrap_text=True)
            sheet.append([_text(sheet, label), figure])


def number_row(label: str, value: float, unit: str, decimals: int, *, is_whole: bool) -> FigureRow:
    if unit == "%":
        return label, value / 100, "0.0%" if decimals else PERCENT
    number_format = WHOLE if is_whole else f"{WHOLE}.{'0' * max(decimals, 1)}"
    return f"{label}, {unit}" if unit else label, value, number_format


def cell(sheet: Any, value: Value, number_format: str) -> Cell | None:
    """A time is given in seconds."""
    if value is None or value == "":
        return None
    if isinstance(value, str):
        return _text(sheet, value)
    if number_format == TIME and value < 0:  # Excel shows a negative time as ####
        early = _text(sheet, format_clock(int(value)))
        early.alignment = _RIGHT
        return early
    number = WriteOnlyCell(sheet, value / _DAY_SECONDS if number_format == TIME else round(value, 3))
    number.number_format = number_format
    return number


def _text(sheet: Any, value: str) -> Cell:
    text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value))
    text.data_type, text.number_format = "s", TEXT  # openpyxl would take =1+1 for a formula, and #N/A for an error
    return text


def _heading(sheet: Any, field: Field) -> Cell:
    heading = _text(sheet, field.heading)
    heading.font, heading.fill = _HEADING_FONT, _HEADING_FILL
    # The indent leaves room for the filter's button.
    side, indent = ("left", 0) if field.format == TEXT else ("right", 2)
    heading.alignment = Alignment(horizontal=side, vertical="center", wrap_text=True, indent=indent)
    return heading

"""The rows of a CSV file, whichever separator it has."""

import csv
import io
from collections.abc import Iterator, Sequence
from contextlib import suppress

from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.header import Column, Header, Record, find_header
from turnus.base.text.lines import check_lines

_SEPARATORS = ",;\t|"
_UNCLOSED_QUOTE = 'a quotation mark (") opens a value and is not closed'


def open_delimited(utf8: bytes, columns: Sequence[Column], file: str) -> tuple[Header, Iterator[Record]]:
    """The header and the rows below it. The separator is the one that reveals the most columns."""
    check_lines([utf8], file=file)
    headers = {separator: find_header(_readable(utf8, separator), columns) for separator in _SEPARATORS}
    separator = max(headers, key=lambda candidate: len(headers[candidate].positions))
    return headers[separator], _body(utf8, separator, headers[separator], file)


def _records(utf8: bytes, separator: str, file: str = "") -> Iterator[tuple[int, int, list[str]]]:
    """Each row's first line, last line and cells."""
    length = 0

    def lines() -> Iterator[str]:
        """Quoted line breaks must not make a row longer than a line may be."""
        nonlocal length
        for line in io.TextIOWrapper(io.BytesIO(utf8), encoding="utf-8", newline=""):
            if length and length + len(line) > limits.MAX_LINE_BYTES:
                raise csv.Error
            length += len(line)
            yield line

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    row = 1
    try:
        for cells in reader:
            yield row, reader.line_num, cells
            row, length = reader.line_num + 1, 0
    except csv.Error:
        raise InputError(f"a value is too long; perhaps {_UNCLOSED_QUOTE}", file=file, row=row) from None


def _readable(utf8: bytes, separator: str) -> Iterator[Record]:
    """For trying a separator, where a fault may only mean that it is the wrong one."""
    with suppress(InputError):
        for row, _, cells in _records(utf8, separator):
            yield row, cells


def _body(utf8: bytes, separator: str, header: Header, file: str) -> Iterator[Record]:
    width = len(header.cells)
    for row, last_line, cells in _records(utf8, separator, file):
        if row <= header.row:
            continue
        if last_line > row and any(_holds_a_row(cell, separator, width) for cell in cells):
            raise InputError(_UNCLOSED_QUOTE, file=file, row=row)
        if len(cells) > width and "".join(cells[width:]).strip():
            cause = (
                f"has {len(cells)} values where the header has {width}; "
                f"put quotation marks round values that contain {separator!r}"
            )
            raise InputError(cause, file=file, row=row)
        yield row, cells


def _holds_a_row(cell: str, separator: str, width: int) -> bool:
    """A value may run over several lines, but one with a whole row's separators has swallowed rows."""
    return len(cell.splitlines()) > 1 and cell.count(separator) >= width - 1

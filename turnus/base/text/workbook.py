"""The rows of an xlsx workbook."""

import io
import warnings
from collections.abc import Iterator, Sequence

from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.header import Column, Header, Record, find_header
from turnus.base.text.zips import open_zip, unpack

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", _OLD_EXCEL))


def open_workbook(content: bytes, columns: Sequence[Column], file: str) -> tuple[Header, Iterator[Record]]:
    """The header and the rows below it, from the first sheet that names the most columns."""
    if content.startswith(_OLD_EXCEL):
        raise InputError("is an old .xls workbook, or has a password; save it as xlsx or CSV", file=file)
    try:
        sheets = _sheets(content, file)
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError("is not a readable xlsx workbook; save it as xlsx or CSV", file=file) from None
    candidates = [(find_header(records, columns), records) for records in sheets or [[]]]
    header, records = max(candidates, key=lambda candidate: len(candidate[0].positions))
    return header, (record for record in records if record[0] > header.row)


def _sheets(content: bytes, file: str) -> list[list[Record]]:
    import openpyxl  # slow to import, and most tables are CSV

    _check_parts(content, file)
    sheets: list[list[Record]] = []
    cells = 0
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # some writers state them wrongly
                sheets.append([])
                for row, values in enumerate(sheet.iter_rows(values_only=True), start=1):
                    cells += len(values) or 1  # gaps count, since openpyxl fills them
                    _check_cells(cells, file)
                    if any(value is not None for value in values):
                        sheets[-1].append((row, [*map(_as_text, values)]))
    return sheets


def _check_parts(content: bytes, file: str) -> None:
    """openpyxl trusts the sizes that the zip states, and builds every XML element that it meets."""
    archive = open_zip(content, file=file, unpacked_limit_mb=limits.MAX_UNPACKED_WORKBOOK_MB)
    elements = 0
    for member in archive.infolist():
        part = b"".join(unpack(archive, member, file=file)).replace(b"\0", b"")  # XML may be UTF-16
        if b"<!ENTITY" in part:
            raise InputError("declares XML entities, which a workbook has no use for; save it as CSV", file=file)
        elements += part.count(b"<") - part.count(b"</")
        _check_cells(elements, file)


def _check_cells(count: int, file: str) -> None:
    if count > limits.MAX_WORKBOOK_CELLS:
        cause = f"has more than the limit of {limits.MAX_WORKBOOK_CELLS:,} cells; copy the list to a new workbook"
        raise InputError(cause, file=file)


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)

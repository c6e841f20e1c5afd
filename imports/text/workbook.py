"""The rows of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence

from imports.text.header import Column, Header, Record, find_header
from turnus.errors import InputError

_UNPACKED_LIMIT_MB = 100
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

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _UNPACKED_LIMIT_MB * 2**20:
            raise InputError(f"unpacks to more than the limit of {_UNPACKED_LIMIT_MB} MB", file=file)
    sheets = []
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # some writers state them wrongly
                rows = enumerate(sheet.iter_rows(values_only=True), start=1)
                sheets.append([(row, [*map(_as_text, values)]) for row, values in rows if values])
    return sheets


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)

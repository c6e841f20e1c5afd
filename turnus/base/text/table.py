"""One reader for every table that users give us: CSV or xlsx in, trimmed text with row numbers out."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import DTypeLike

from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.decoding import to_utf8
from turnus.base.text.delimited import open_delimited
from turnus.base.text.header import Column, Header, Record
from turnus.base.text.lines import too_many_rows
from turnus.base.text.near_names import near_columns
from turnus.base.text.workbook import is_workbook, open_workbook

_BATCH_ROWS = 20_000
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff]")


@dataclass(frozen=True, eq=False)
class Table:
    file: str
    rows: pd.DataFrame  # text, indexed by row number; a column that the file lacks is all ""
    warnings: tuple[str, ...] = ()
    absent: dict[str, str] = field(default_factory=dict)  # the columns it lacks, each with a near heading or ""

    def where(self, keep: Any) -> Self:
        return replace(self, rows=self.rows[keep])

    def error(self, row: Any, cause: str) -> InputError:
        """Returns the error for a row. It blames the header where a value is missing because its column is."""
        for name, heading in self.absent.items():
            if cause.startswith((f"{name} is missing", f"{name} is empty")):
                cause += f"; the header has no column {name}" + (heading and f", and {heading!r} is not read as one")
        return InputError(cause, file=self.file, row=int(row))

    def parse(self, column: str, parser: Callable[[str], Any], dtype: DTypeLike = np.float64) -> pd.Series:
        """Parses each distinct value once. The parser's ValueError says what is wrong: `is not a time`."""
        codes, texts = pd.factorize(self.rows[column])
        values = np.empty(len(texts), dtype=dtype)
        for code, text in enumerate(texts):
            try:
                values[code] = parser(text)
            except ValueError as error:
                cause = f"{column} {text!r} {error}" if text else f"{column} is empty"
                raise self.error(self.rows.index[int(np.argmax(codes == code))], cause) from None
        return pd.Series(values[codes], index=self.rows.index, dtype=values.dtype)

    def require(self, *columns: str) -> None:
        for column in columns:
            empty = self.rows.index[self.rows[column] == ""]
            if len(empty):
                raise self.error(empty[0], f"{column} is empty")


def read_table(
    content: bytes, columns: Sequence[Column], *, file: str, context: str = "", max_rows: int = limits.MAX_POINT_ROWS
) -> Table:
    """Titles, empty rows and unknown columns are dropped. `context` helps to recognise a code page."""
    warnings = []
    if is_workbook(content):
        header, records = open_workbook(content, columns, file)
    else:
        utf8, code_page = to_utf8(content, file=file, context=context)
        header, records = open_delimited(utf8, columns, file)
        if code_page:
            warnings.append(f"{file} is not UTF-8 and was read as {code_page}; check the names' accents.")
    header.check(columns, file)
    rows = _collect(islice(_filled(records, header), max_rows + 1), header, file)
    if len(rows) > max_rows:
        raise too_many_rows(max_rows, file)
    near = near_columns(header, columns)
    warnings += (
        f"{file}: the column {heading!r} is not read, so what it says is left out; did you mean {name}?"
        for name, heading in near.items()
    )
    names = [column.name for column in columns]
    absent = {name: near.get(name, "") for name in names if name not in header.positions}
    return Table(file, rows.reindex(columns=names, fill_value=""), (*warnings,), absent)


def empty_table(columns: Sequence[Column], *, file: str) -> Table:
    return Table(file, pd.DataFrame(columns=[column.name for column in columns], dtype=object))


def _filled(records: Iterator[Record], header: Header) -> Iterator[Record]:
    """The known columns of the rows that hold data. Joined files repeat the header."""
    positions = [*header.positions.values()]
    for row, cells in records:
        if cells and cells != header.cells and (cells[0].strip() or "".join(cells).strip()):
            width = len(cells)
            yield row, [cells[position] if position < width else "" for position in positions]


def _collect(records: Iterator[Record], header: Header, file: str) -> pd.DataFrame:
    """In batches whose equal values share one string, so that millions of stop times stay small."""
    numbers = [np.empty(0, dtype=np.int64)]
    parts: dict[str, list[np.ndarray]] = {name: [np.empty(0, dtype=object)] for name in header.positions}
    while batch := [*islice(records, _BATCH_ROWS)]:
        numbers.append(np.array([row for row, _ in batch]))
        for position, name in enumerate(header.positions):
            codes, texts = pd.factorize(np.array([cells[position] for _, cells in batch], dtype=object))
            if max(map(len, texts)) > limits.MAX_VALUE_CHARACTERS:
                row = next(row for row, cells in batch if len(cells[position]) > limits.MAX_VALUE_CHARACTERS)
                cause = f"{name} is longer than the limit of {limits.MAX_VALUE_CHARACTERS:,} characters"
                raise InputError(cause, file=file, row=row)
            parts[name].append(np.array([*map(_clean, texts)], dtype=object)[codes])
    values = {name: np.concatenate(arrays) for name, arrays in parts.items()}
    return pd.DataFrame(values, index=np.concatenate(numbers), dtype=object)


def _clean(text: str) -> str:
    if not text.isprintable():  # line breaks, hard spaces and marks that come with pasted text
        text = " ".join(_INVISIBLE.sub("", text).split())
    return unicodedata.normalize("NFC", text.strip())

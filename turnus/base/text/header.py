"""Finding the header of a table, under whatever titles and in whatever spelling."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice

from turnus.base.errors import InputError

Record = tuple[int, list[str]]  # the row's number as an editor shows it, and its cells

_ROWS_SEARCHED = 50
_COLUMNS_SEARCHED = 1000


@dataclass(frozen=True)
class Column:
    name: str
    synonyms: tuple[str, ...] = ()  # the likeliest first
    required: bool = False


@dataclass(frozen=True)
class Header:
    row: int = 0
    cells: list[str] = field(default_factory=list)
    positions: dict[str, int] = field(default_factory=dict)  # of the columns that were recognised

    def check(self, columns: Sequence[Column], file: str) -> None:
        if not self.positions:
            expected = ", ".join(column.name for column in columns)
            raise InputError(f"has no header; expected a row with the columns {expected}", file=file)
        for column in columns:
            if column.required and column.name not in self.positions:
                found = ", ".join(cell.strip() for cell in self.cells if cell.strip())
                cause = f"the column {column.name} is missing; the header has {found}"
                raise InputError(cause, file=file, row=self.row)
        spellings = [simplify(cell) for cell in self.cells]
        for name, position in self.positions.items():
            if spellings.count(spellings[position]) > 1:
                raise InputError(f"the column {name} appears twice; remove one", file=file, row=self.row)


def simplify(text: str) -> str:
    """Only the letters and digits, without case or accents: `Power (kW)` is `power_kw`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def find_header(records: Iterable[Record], columns: Sequence[Column]) -> Header:
    """The first of the top rows that names the most columns."""
    spellings = {column.name: [*map(simplify, (column.name, *column.synonyms))] for column in columns}
    best = Header()
    for row, cells in islice(records, _ROWS_SEARCHED):
        simple = [simplify(cell) for cell in cells[:_COLUMNS_SEARCHED]]
        positions: dict[str, int] = {}
        for name, accepted in spellings.items():
            if found := [simple.index(spelling) for spelling in accepted if spelling in simple]:
                positions[name] = found[0]
        if len(positions) > len(best.positions):
            best = Header(row, cells, positions)
    return best

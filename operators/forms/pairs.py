"""Fields for a short table, such as a charging curve or a day's prices."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from django import forms


class PairsWidget(forms.Widget):
    template_name = "operators/pairs.html"
    use_fieldset = True

    def __init__(self, columns: Sequence[forms.Field], rows_shown: int = 3) -> None:
        super().__init__()
        self.columns, self.rows_shown = columns, rows_shown

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[tuple[str, ...]]:
        cells_of = getattr(data, "getlist", data.get)
        columns = (cells_of(f"{name}_{position}", []) for position in range(len(self.columns)))
        return [row for row in zip_longest(*columns, fillvalue="") if "".join(row).strip()]

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False  # no row at all empties the table

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        filled = list(value or ())
        rows = filled + [("",) * len(self.columns)] * max(1, self.rows_shown - len(filled))
        return {
            "headings": [column.label for column in self.columns],
            "rows": [[self._cell(name, position, cell) for position, cell in enumerate(row)] for row in rows],
        }

    def _cell(self, name: str, position: int, value: Any) -> str:
        column = self.columns[position]
        return column.widget.render(f"{name}_{position}", column.prepare_value(value), {"aria-label": column.label})


class RowsField(forms.Field):
    """Gives its rows as they were typed, without the empty ones."""

    def __init__(self, *columns: forms.Field, max_rows: int, rows_shown: int = 3, **kwargs: Any) -> None:
        super().__init__(widget=PairsWidget(columns, rows_shown), **kwargs)
        self.columns, self.max_rows = columns, max_rows

    def clean(self, value: Any) -> list[list[Any]]:
        self.validate(value)
        if len(value) > self.max_rows:
            raise forms.ValidationError(f"There are {len(value)} rows, and the limit is {self.max_rows}.")
        return [self._clean_row(number, row) for number, row in enumerate(value, start=1)]

    def _clean_row(self, number: int, row: Sequence[str]) -> list[Any]:
        cells = []
        for column, text in zip(self.columns, row, strict=True):
            try:
                cells.append(column.clean(text))
            except forms.ValidationError as error:
                raise forms.ValidationError(f"Row {number}, {column.label}: {' '.join(error.messages)}") from None
        return cells


class PairsField(RowsField):
    """Gives rows of two columns in the order of the first, in which no value may repeat."""

    def clean(self, value: Any) -> list[list[Any]]:
        rows = sorted(super().clean(value))
        for key, count in Counter(key for key, _ in rows).items():
            if count > 1:
                first = self.columns[0]
                raise forms.ValidationError(f"{first.label}: {first.prepare_value(key)} is in more than one row.")
        return rows

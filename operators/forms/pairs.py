"""A field for a short table of two columns, such as a charging curve or a day's prices."""

from collections import Counter
from itertools import zip_longest
from typing import Any

from django import forms

_Columns = tuple[forms.Field, forms.Field]
_ROWS_SHOWN = 3


class PairsWidget(forms.Widget):
    template_name = "operators/pairs.html"
    use_fieldset = True

    def __init__(self, columns: _Columns) -> None:
        super().__init__()
        self.columns = columns

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[tuple[str, str]]:
        rows = zip_longest(data.getlist(f"{name}_0"), data.getlist(f"{name}_1"), fillvalue="")
        return [row for row in rows if "".join(row).strip()]

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False  # no row at all empties the table

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        filled = list(value or ())
        rows = filled + [("", "")] * max(1, _ROWS_SHOWN - len(filled))
        return {
            "headings": [column.label for column in self.columns],
            "rows": [[self._cell(name, position, cell) for position, cell in enumerate(row)] for row in rows],
        }

    def _cell(self, name: str, position: int, value: Any) -> str:
        column = self.columns[position]
        return column.widget.render(f"{name}_{position}", column.prepare_value(value), {"aria-label": column.label})


class PairsField(forms.Field):
    """Gives its rows in the order of the first column, in which no value may repeat. Empty rows are dropped."""

    def __init__(self, *columns: forms.Field, max_rows: int, **kwargs: Any) -> None:
        first, second = columns
        super().__init__(widget=PairsWidget((first, second)), **kwargs)
        self.columns, self.max_rows = columns, max_rows

    def clean(self, value: Any) -> list[list[Any]]:
        self.validate(value)
        if len(value) > self.max_rows:
            raise forms.ValidationError(f"There are {len(value)} rows, and the limit is {self.max_rows}.")
        rows = sorted(self._clean_row(number, row) for number, row in enumerate(value, start=1))
        for key, count in Counter(key for key, _ in rows).items():
            if count > 1:
                first = self.columns[0]
                raise forms.ValidationError(f"{first.label}: {first.prepare_value(key)} is in more than one row.")
        return rows

    def _clean_row(self, number: int, row: tuple[str, str]) -> list[Any]:
        cells = []
        for column, text in zip(self.columns, row, strict=True):
            try:
                cells.append(column.clean(text))
            except forms.ValidationError as error:
                raise forms.ValidationError(f"Row {number}, {column.label}: {' '.join(error.messages)}") from None
        return cells

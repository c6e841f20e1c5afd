"""A field in which routes are typed with commas between them. A name that has a comma goes in double quotes."""

import csv
import io
from typing import Any

from django import forms


class RouteListsField(forms.CharField):
    """Gives a list of routes for each line."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, widget=forms.Textarea({"rows": 2}), **options)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list | tuple):
            return value
        return "\n".join(", ".join(map(_quoted, routes)) for routes in value)

    def clean(self, value: Any) -> list[list[str]]:
        lines = csv.reader(io.StringIO(super().clean(value), newline=None), skipinitialspace=True)
        try:
            named = [list(dict.fromkeys(filter(None, map(str.strip, cells)))) for cells in lines]
        except csv.Error as error:
            raise forms.ValidationError(f"This is no list of routes: {error}.") from None
        return [routes for routes in named if routes]


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if {*name} & {*',"\n'} else name

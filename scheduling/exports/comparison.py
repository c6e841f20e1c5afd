"""`comparison.csv`: one row per run."""

from collections.abc import Sequence
from typing import Any

from scheduling.summaries.cost_rows import ROWS, sides_of
from scheduling.summaries.figures import RunFigures
from turnus.base.cells import csv_text, decimals

_FIGURES = [key for key in RunFigures.model_fields if key != "breakdown"]
_PREFIXES = ("", "todays_")  # of the two sides
_FLAGS = ("has_placeholder_prices", "planned_on_measured_days")
_COLUMNS = list(dict.fromkeys([*_FIGURES, *(side + row.figure.key for side in _PREFIXES for row in ROWS), *_FLAGS]))


def comparison_csv(runs: Sequence[RunFigures]) -> str:
    rows = ([decimals(value) if isinstance(value, float) else value for value in _values(run)] for run in runs)
    return csv_text(_COLUMNS, rows)


def _values(run: RunFigures) -> list[Any]:
    sides = zip(_PREFIXES, sides_of(run), strict=False)
    values = {prefix + row.figure.key: row.read(side) for prefix, side in sides for row in ROWS}
    flags = {flag: getattr(run.breakdown, flag, None) for flag in _FLAGS}
    named = values | flags | {key: getattr(run, key) for key in _FIGURES}
    return [named.get(column) for column in _COLUMNS]

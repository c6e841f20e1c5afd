"""`comparison.csv`: one row per run."""

from collections.abc import Sequence

from scheduling.summaries.figures import RunFigures
from turnus.base.cells import csv_text, decimals


def comparison_csv(runs: Sequence[RunFigures]) -> str:
    rows = (
        [decimals(value) if isinstance(value, float) else value for value in run.model_dump().values()] for run in runs
    )
    return csv_text(list(RunFigures.model_fields), rows)

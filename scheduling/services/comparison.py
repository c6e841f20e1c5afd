"""Runs side by side."""

from collections.abc import Iterable, Sequence

from scheduling.models import Run
from scheduling.summaries.figures import RunFigures


def seasons_first(runs: Iterable[Run]) -> list[Run]:
    """The runs that have a result, with each scenario's seasons next to each other, oldest scenario first."""
    return sorted((run for run in runs if run.has_result), key=lambda run: (run.scenario_id, run.pk))


def compared_figures(runs: Sequence[Run]) -> list[RunFigures]:
    """Labelled by season, and by scenario too where there are several."""
    several = len({run.scenario_id for run in runs}) > 1
    return [
        RunFigures.model_validate(run.figures | {"label": f"{run} · {run.scenario}" if several else str(run)})
        for run in runs
    ]

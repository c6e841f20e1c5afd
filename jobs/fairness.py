"""Whose turn it is. Operators take turns, whatever the kind of run and however many each has queued."""

from collections import Counter

from django.db.models import Max, Min

from jobs.models import BaseRun, Status, run_models


def next_in_turn() -> BaseRun | None:
    """Returns the oldest queued run of the operator with the fewest running and, among those, the longest unserved."""
    waiting = _oldest_queued()
    running: Counter[int] = Counter()
    last_served = dict.fromkeys(waiting, 0.0)
    for model in run_models():
        runs = model._default_manager.filter(operator__in=list(waiting)).order_by()
        running.update(runs.filter(status=Status.RUNNING).values_list("operator", flat=True))
        for operator, started in runs.exclude(started_at=None).values_list("operator").annotate(Max("started_at")):
            last_served[operator] = max(last_served[operator], started.timestamp())
    return min(
        waiting.values(),
        key=lambda run: (running[run.operator_id], last_served[run.operator_id], run.created_at),
        default=None,
    )


def _oldest_queued() -> dict[int, BaseRun]:
    """Returns each operator's oldest queued run, by the operator's id."""
    heads: list[BaseRun] = []
    for model in run_models():
        queued = model._default_manager.filter(status=Status.QUEUED).order_by()
        heads += queued.filter(pk__in=queued.values("operator").annotate(first=Min("pk")).values("first"))
    return {run.operator_id: run for run in sorted(heads, key=lambda run: run.created_at, reverse=True)}

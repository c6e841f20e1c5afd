"""The one message that solvers get. It names no run, so the broker's order decides nothing."""

from celery import shared_task
from django.utils.module_loading import import_string

from jobs.fairness import next_in_turn


@shared_task(name="runs.take_turns")
def take_turns() -> None:
    """Works until nothing is queued, so a lost wake-up delays no run while any worker is awake."""
    while (run := next_in_turn()) is not None:
        import_string(run.task_path)(run.pk)

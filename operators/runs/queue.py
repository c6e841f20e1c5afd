"""What the web side does to a run: send it to a worker, or cancel it."""

from django.db import transaction
from django.utils import timezone
from django.utils.module_loading import import_string

from operators.runs.models import BaseRun, Status


def enqueue(run: BaseRun) -> None:
    """Wakes a worker once the row is committed. If the broker is down, recovery sends it later."""

    def wake_worker() -> None:
        import_string(run.task_path).delay(run.pk)

    transaction.on_commit(wake_worker, robust=True)


def cancel(run: BaseRun) -> None:
    """Ends a queued run at once. A running one is asked to stop, and keeps its best result."""
    row = type(run)._default_manager.filter(pk=run.pk)
    with transaction.atomic():
        row.filter(status=Status.QUEUED).update(status=Status.CANCELLED, finished_at=timezone.now())
        row.filter(status=Status.RUNNING).update(cancel_requested=True)

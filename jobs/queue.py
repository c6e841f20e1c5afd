"""What the web side does to a run: send it to a worker, or cancel it."""

from django.db import transaction
from django.utils import timezone

from jobs.liveness import wake_on_commit
from jobs.models import BaseRun, Status
from jobs.tasks import take_turns


def enqueue(run: BaseRun) -> None:
    """Wakes a worker for this run. It takes whichever is next in turn, and goes on until none is queued."""
    wake_on_commit(take_turns.delay)


def cancel(run: BaseRun) -> None:
    """Ends a queued run at once. A running one is asked to stop, and keeps its best result."""
    row = type(run)._default_manager.filter(pk=run.pk)
    with transaction.atomic():
        row.filter(status=Status.QUEUED).update(status=Status.CANCELLED, finished_at=timezone.now())
        row.filter(status=Status.RUNNING).update(cancel_requested=True)

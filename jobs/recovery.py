"""Finds runs that nobody is working on: their worker died, or their wake-up was lost."""

from datetime import timedelta

from django.utils import timezone

from jobs.liveness import MAX_ATTEMPTS, RESEND_AFTER, SILENCE, keep_sweeping
from jobs.models import ACTIVE, BaseRun, Status, run_models
from jobs.queue import enqueue

GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times during this run. It may have run out of memory."


def recover(run: BaseRun, resend_after: timedelta = RESEND_AFTER) -> bool:
    """Queues the run again if it is abandoned, or ends it. Says whether that changed its row."""
    now = timezone.now()
    if not run.is_active or now - run.heartbeat_at < (resend_after if run.status == Status.QUEUED else SILENCE):
        return False
    # Any heartbeat, claim or cancel since the run was read makes the update miss.
    row = type(run)._default_manager.filter(
        pk=run.pk, status=run.status, heartbeat_at=run.heartbeat_at, cancel_requested=run.cancel_requested
    )
    if run.cancel_requested:
        return bool(row.update(status=Status.CANCELLED, finished_at=now))
    if run.attempt >= MAX_ATTEMPTS:
        return bool(row.update(status=Status.FAILED, error=GAVE_UP, finished_at=now))
    if not row.update(status=Status.QUEUED, heartbeat_at=now):
        return False
    enqueue(run)
    return True


def recover_all(resend_after: timedelta = RESEND_AFTER) -> None:
    for model in run_models():
        for run in model._default_manager.filter(status__in=ACTIVE).order_by("pk"):
            recover(run, resend_after)


def keep_watch(**_: object) -> None:
    keep_sweeping(recover_all)

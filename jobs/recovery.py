"""Finds jobs that nobody is working on: their worker died, on whichever host, or their wake-up was lost."""

from datetime import timedelta
from functools import partial

from django.db import transaction
from django.utils import timezone

from jobs.claims import fail
from jobs.liveness import MAX_ATTEMPTS, RESEND_AFTER, SILENCE, keep_sweeping
from jobs.models import Job, Status, job_models
from jobs.queue import enqueue
from turnus.base.renamed import renamed_arguments


@renamed_arguments(run="job")
def recover(job: Job, resend_after: timedelta = RESEND_AFTER) -> bool:
    """Queues the job again if it is abandoned, or ends it. Returns whether that changed its row."""
    return _recover(job, resend_after) is not None


def recover_all(resend_after: timedelta = RESEND_AFTER, kind: type[Job] = Job) -> list[Job]:
    """Recovers every abandoned job of this kind, and returns those that were queued again."""
    return [
        job
        for model in job_models(kind)
        for job in model._default_manager.filter(status__in=(Status.QUEUED, model.running_status)).order_by("pk")
        if _recover(job, resend_after) == Status.QUEUED
    ]


def keep_watch(**_: object) -> None:
    """Starts a sweep for each kind of job, so that no run waits while a failed import's rows are deleted."""
    for kind in Job.__subclasses__():
        keep_sweeping(partial(recover_all, kind=kind))


def _recover(job: Job, resend_after: timedelta) -> Status | None:
    """Returns the status that the job was given, or None if it was left alone."""
    now = timezone.now()
    if not job.is_active or now - job.heartbeat_at < (resend_after if job.status == Status.QUEUED else SILENCE):
        return None
    # Any heartbeat or claim since the job was read makes the update miss.
    unchanged = job.row().filter(status=job.status, heartbeat_at=job.heartbeat_at)
    with transaction.atomic():
        if not unchanged.update(status=Status.QUEUED, heartbeat_at=now):
            return None
        if job.end_if_cancelled():
            return Status.CANCELLED
        if job.times_claimed >= MAX_ATTEMPTS:
            fail(job, job.error or job.failure_messages.gave_up)  # the last attempt may have left its reason
            return Status.FAILED
    enqueue(job)
    return Status.QUEUED

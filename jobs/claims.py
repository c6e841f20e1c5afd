"""One worker's hold on a job. Every write names the attempt, so a worker that was given up on changes nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from jobs.models import Job, JobT, Status
from turnus.base.renamed import renamed_arguments


class LostClaimError(Exception):
    """The job was deleted, or handed to another worker."""


def claim(model: type[JobT], pk: int) -> JobT | None:
    """Takes a queued job and returns it, or None if it was taken by another worker, has ended or was deleted."""
    queued = model._default_manager.filter(pk=pk, status=Status.QUEUED)
    job = queued.first()
    if job is None:
        return None
    columns = {"status": job.running_status, job.attempt_column: job.times_claimed + 1, **job.columns_at_start()}
    columns["error"] = ""  # of an attempt that found the disk full
    if not queued.filter(**{job.attempt_column: job.times_claimed}).update(heartbeat_at=timezone.now(), **columns):
        return None
    for name, value in columns.items():
        setattr(job, name, value)
    return job


def claimed_row(job: JobT) -> QuerySet[JobT]:
    """Returns the job's row while its status and attempt are those that the caller knows, and no row afterwards."""
    return job.row().filter(status=job.status, **{job.attempt_column: job.times_claimed})


@renamed_arguments(upload="job")
def renew(job: Job, **columns: Any) -> bool:
    """Writes a heartbeat and any further columns if the claim still holds, and returns whether it does."""
    return bool(claimed_row(job).update(heartbeat_at=timezone.now(), **columns))


@renamed_arguments(upload="job")
@contextmanager
def holding(job: Job) -> Iterator[None]:
    """Opens a transaction during which nobody can take the job away. Raises LostClaimError if somebody has."""
    with transaction.atomic():
        if not renew(job):
            raise LostClaimError
        yield


@renamed_arguments(upload="job")
def fail(job: Job, message: str) -> None:
    """Ends the job with a message for the user. Call this in a transaction that holds its row."""
    job.discard_contents()
    job.row().update(status=Status.FAILED, error=message, **job.columns_at_end())

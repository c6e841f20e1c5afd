"""The body of every job's task."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress

from django.db import DatabaseError

from jobs.attempt import Attempt, RunT
from jobs.claims import LostClaimError, claim, fail, holding, renew
from jobs.liveness import CONNECTION_ERRORS, heartbeat
from jobs.models import Job, JobT
from turnus.base.errors import InputError
from turnus.base.full_disk import disk_trouble, not_saved
from turnus.base.renamed import renamed_arguments

FULL_DISK_RETRY_SECONDS = 0.5

logger = logging.getLogger(__name__)


@renamed_arguments(make_ready="work")
def execute_job(model: type[JobT], pk: int, work: Callable[[JobT], None]) -> None:
    """Claims the job and does the work under a heartbeat. A second delivery does nothing.

    The work records its own success. If it raises, the job fails with a message for the user.
    After a full disk or a lost database, which are no fault of the job's, recovery queues it again.
    """
    job = claim(model, pk)
    if job is None:
        return
    trouble = None
    try:
        with heartbeat(lambda: renew(job)):
            work(job)
    except Exception as error:
        trouble = disk_trouble(error)
        if not trouble:
            if isinstance(error, CONNECTION_ERRORS):
                raise
            with suppress(LostClaimError), holding(job):  # a job that was deleted or handed on meanwhile is no fault
                fail(job, _explain(job, error))
    if trouble:  # outside the handler, where every further error would count as caused by the disk
        _record_full_disk(job, trouble)


def execute(model: type[RunT], run_id: int, work: Callable[[Attempt[RunT]], None]) -> None:
    """Executes a run. The work reports through an `Attempt`, and the run is done or cancelled when it returns."""

    def work_and_finish(run: RunT) -> None:
        attempt = Attempt(run)
        work(attempt)
        attempt.finish()

    execute_job(model, run_id, work_and_finish)


def _record_full_disk(job: Job, trouble: str) -> None:
    """Writes the reason to the job's row. The worker waits until there is room for that, and so wastes no attempts."""
    logger.error("%s %s is interrupted, as %s", type(job).__name__, job.pk, trouble)
    while True:
        try:
            renew(job, error=not_saved(trouble))
            return
        except DatabaseError as error:
            if not disk_trouble(error):
                raise
        time.sleep(FULL_DISK_RETRY_SECONDS)


def _explain(job: Job, error: Exception) -> str:
    """Returns the message for the user. An unexpected error's details go only to the log."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError) and job.failure_messages.out_of_memory:
        return job.failure_messages.out_of_memory
    logger.error("%s %s failed", type(job).__name__, job.pk, exc_info=error)
    return job.failure_messages.unexpected

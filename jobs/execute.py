"""The body of every job's task."""

import logging
from collections.abc import Callable
from contextlib import suppress

from jobs.attempt import Attempt, RunT
from jobs.claims import LostClaimError, claim, fail, holding, renew
from jobs.liveness import CONNECTION_ERRORS, heartbeat
from jobs.models import Job, JobT
from turnus.base.errors import InputError
from turnus.base.renamed import renamed_arguments

logger = logging.getLogger(__name__)


@renamed_arguments(make_ready="work")
def execute_job(model: type[JobT], pk: int, work: Callable[[JobT], None]) -> None:
    """Claims the job and does the work under a heartbeat. A second delivery does nothing.

    The work records its own success. If it raises, the job fails with a message for the user.
    """
    job = claim(model, pk)
    if job is None:
        return
    try:
        with heartbeat(lambda: renew(job)):
            work(job)
    except CONNECTION_ERRORS:
        raise  # no fault of the job's, so recovery queues it again
    except Exception as error:
        with suppress(LostClaimError), holding(job):  # a job that was deleted or handed on meanwhile is no fault
            fail(job, _explain(job, error))


def execute(model: type[RunT], run_id: int, work: Callable[[Attempt[RunT]], None]) -> None:
    """Executes a run. The work reports through an `Attempt`, and the run is done or cancelled when it returns."""

    def work_and_finish(run: RunT) -> None:
        attempt = Attempt(run)
        work(attempt)
        attempt.finish()

    execute_job(model, run_id, work_and_finish)


def _explain(job: Job, error: Exception) -> str:
    """Returns the message for the user. An unexpected error's details go only to the log."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError) and job.failure_messages.out_of_memory:
        return job.failure_messages.out_of_memory
    logger.error("%s %s failed", type(job).__name__, job.pk, exc_info=error)
    return job.failure_messages.unexpected

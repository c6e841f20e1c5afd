"""What the web side does to a job: send it to a worker, or cancel it."""

from django.db import transaction
from django.utils.module_loading import import_string

from jobs.liveness import wake_on_commit
from jobs.models import BaseRun, Job, Status
from jobs.tasks import take_turns
from turnus.base.renamed import renamed_arguments


@renamed_arguments(run="job", upload="job")
def enqueue(job: Job) -> None:
    """Wakes a worker once the job is committed. For a run, the worker takes whichever is next in turn."""
    if isinstance(job, BaseRun):
        wake_on_commit(take_turns.delay)
    else:
        task = import_string(job.task_path)
        wake_on_commit(lambda: task.delay(job.pk))


def cancel(run: BaseRun) -> None:
    """Ends a queued run at once. A running one is asked to stop, and keeps its best result."""
    with transaction.atomic():
        # The lock keeps recovery from queueing the run between the two updates, which would both miss it.
        run.row().select_for_update().values_list("pk").first()
        run.row().filter(status=Status.QUEUED).update(status=Status.CANCELLED, **run.columns_at_end())
        run.row().filter(status=Status.RUNNING).update(cancel_requested=True)

"""The columns that every job has, and those that runs add."""

from typing import Any, ClassVar, Self, TypeVar

from django.apps import apps
from django.db import models
from django.utils import timezone

from jobs.failures import GAVE_UP, OUT_OF_MEMORY, UNEXPECTED, FailureMessages
from operators.models import Operator


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    CANCELLED = "cancelled"
    FAILED = "failed"


ACTIVE = (Status.QUEUED, Status.RUNNING)


class Job(models.Model):
    """Work for a worker. Its direct subclasses are the kinds of job, and state here how they differ."""

    task_path: ClassVar[str]  # dotted path of what a worker calls with the job's id: a Celery task, except for runs
    attempt_column: ClassVar[str]  # the column that counts how often a worker has claimed the job
    running_status: ClassVar[str] = Status.RUNNING
    failure_messages: ClassVar[FailureMessages]

    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED, db_index=True)
    error = models.TextField(blank=True)
    # The worker's last sign of life or, while queued, when the wake-up was last sent.
    heartbeat_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @property
    def is_active(self) -> bool:
        return self.status in (Status.QUEUED, self.running_status)

    @property
    def times_claimed(self) -> int:
        return getattr(self, self.attempt_column)

    def row(self) -> models.QuerySet[Self]:
        """Returns the job's row, for updates that take effect only on a condition."""
        return type(self)._default_manager.filter(pk=self.pk)

    def columns_at_start(self) -> dict[str, Any]:
        """Returns the further values that a claim writes."""
        return {}

    def columns_at_end(self) -> dict[str, Any]:
        """Returns the further values that are written when the job ends."""
        return {}

    def discard_contents(self) -> None:
        """Deletes whatever a failed job must not keep."""

    def end_if_cancelled(self) -> bool:
        """Ends an abandoned job that was asked to stop, and returns whether it did."""
        return False


class BaseRun(Job):
    """A job for the solvers, at which operators take turns. It reports progress, and keeps its best result so far."""

    attempt_column = "attempt"
    failure_messages = FailureMessages(UNEXPECTED, GAVE_UP, OUT_OF_MEMORY)

    operator = models.ForeignKey(Operator, on_delete=models.CASCADE, related_name="+")
    attempt = models.PositiveSmallIntegerField(default=0)
    cancel_requested = models.BooleanField(default=False)
    stage = models.CharField(max_length=200, blank=True)
    progress = models.JSONField(default=list, blank=True)  # rows of [seconds, figure, ...]
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def seconds_reported(self) -> float:
        return self.progress[-1][0] if self.progress else 0.0

    @property
    def status_label(self) -> str:
        return "Stopping" if self.is_active and self.cancel_requested else Status(self.status).label

    def columns_at_start(self) -> dict[str, Any]:
        return {"started_at": timezone.now(), "stage": ""}

    def columns_at_end(self) -> dict[str, Any]:
        return {"finished_at": timezone.now()}

    def end_if_cancelled(self) -> bool:
        return bool(self.row().filter(cancel_requested=True).update(status=Status.CANCELLED, **self.columns_at_end()))


JobT = TypeVar("JobT", bound=Job)


def job_models(kind: type[JobT]) -> list[type[JobT]]:
    """Returns every installed model of this kind of job."""
    return [model for model in apps.get_models() if issubclass(model, kind)]


def run_models() -> list[type[BaseRun]]:
    """Returns every installed model of runs."""
    return job_models(BaseRun)  # type: ignore[type-abstract]

"""The columns that every kind of run has."""

from typing import ClassVar

from django.apps import apps
from django.db import models
from django.utils import timezone


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    CANCELLED = "cancelled"
    FAILED = "failed"


ACTIVE = (Status.QUEUED, Status.RUNNING)


class BaseRun(models.Model):
    """Work for a worker. Change its status only through this package, which does so atomically."""

    task_path: ClassVar[str]  # dotted path of the function that a worker calls with the run's id

    operator = models.ForeignKey("operators.Operator", on_delete=models.CASCADE, related_name="+")
    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED, db_index=True)
    attempt = models.PositiveSmallIntegerField(default=0)  # how often a worker has claimed it
    cancel_requested = models.BooleanField(default=False)
    stage = models.CharField(max_length=200, blank=True)
    progress = models.JSONField(default=list, blank=True)  # rows of [seconds, figure, ...]
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    # The worker's last sign of life or, while queued, when the wake-up was last sent.
    heartbeat_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @property
    def seconds_reported(self) -> float:
        return self.progress[-1][0] if self.progress else 0.0

    @property
    def status_label(self) -> str:
        return "Stopping" if self.is_active and self.cancel_requested else Status(self.status).label


def run_models() -> list[type[BaseRun]]:
    """Every kind of run."""
    return [model for model in apps.get_models() if issubclass(model, BaseRun)]

"""One worker's hold on an import. Every write names the attempt, so a worker that was given up on changes nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from django.db import transaction
from django.utils import timezone

from imports.models import Upload

AnyUpload = TypeVar("AnyUpload", bound=Upload)


class LostClaimError(Exception):
    """The upload was deleted, or handed to another worker."""


def claim(model: type[AnyUpload], pk: int) -> AnyUpload | None:
    """None if the upload is not waiting: taken by another worker, ended or deleted."""
    queued = model._default_manager.filter(pk=pk, status=Upload.Status.QUEUED)
    upload = queued.first()
    if upload is None or not queued.filter(attempts=upload.attempts).update(
        status=Upload.Status.IMPORTING, attempts=upload.attempts + 1, heartbeat_at=timezone.now()
    ):
        return None
    upload.status, upload.attempts = Upload.Status.IMPORTING, upload.attempts + 1
    return upload


def renew(upload: Upload) -> bool:
    """Gives a sign of life, and says whether the claim still holds."""
    row = upload.row().filter(status=upload.status, attempts=upload.attempts)
    return bool(row.update(heartbeat_at=timezone.now()))


@contextmanager
def holding(upload: Upload) -> Iterator[None]:
    """A transaction during which nobody can take the upload away."""
    with transaction.atomic():
        if not renew(upload):
            raise LostClaimError
        yield

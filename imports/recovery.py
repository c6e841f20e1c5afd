"""Finds imports that nobody is working on: their worker died, on whichever host, or their wake-up was lost."""

from datetime import timedelta
from itertools import chain

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from imports.models import Feed, RoadNetwork, Upload
from jobs.liveness import MAX_ATTEMPTS, RESEND_AFTER, SILENCE

GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times while reading this file. It may have run out of memory."


def requeue_abandoned(resend_after: timedelta = RESEND_AFTER) -> list[Upload]:
    """Queues each again, or fails it if it keeps killing its worker. Returns those that need a wake-up."""
    now = timezone.now()
    silent = Q(status=Upload.Status.IMPORTING, heartbeat_at__lte=now - SILENCE)
    forgotten = Q(status=Upload.Status.QUEUED, heartbeat_at__lte=now - resend_after)
    abandoned = [model.objects.filter(silent | forgotten).order_by("pk") for model in (Feed, RoadNetwork)]
    requeued: list[Upload] = []
    for upload in chain.from_iterable(abandoned):
        # Any heartbeat or claim since the upload was read makes the update miss.
        row = upload.row().filter(status=upload.status, heartbeat_at=upload.heartbeat_at)
        with transaction.atomic():
            if not row.update(status=Upload.Status.QUEUED, heartbeat_at=now):
                continue
            if upload.attempts >= MAX_ATTEMPTS:
                fail(upload, GAVE_UP)
            else:
                requeued.append(upload)
    return requeued


def fail(upload: Upload, message: str) -> None:
    """A failed upload keeps only its message. Call this in a transaction that holds its row."""
    upload.discard_contents()
    upload.row().update(status=Upload.Status.FAILED, error=message)

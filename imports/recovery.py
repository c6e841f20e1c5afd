"""Finds imports that nobody is working on: their worker died, on whichever host, or their wake-up was lost."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from imports.models import Feed, FeedArchive, Route, Service, Stop, Trip
from operators.runs.liveness import MAX_ATTEMPTS, RESEND_AFTER, SILENCE

GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times while reading this feed. It may have run out of memory."


def requeue_abandoned(resend_after: timedelta = RESEND_AFTER) -> list[Feed]:
    """Queues each again, or fails it if it keeps killing its worker. Returns those that need a wake-up."""
    now = timezone.now()
    silent = Q(status=Feed.Status.IMPORTING, heartbeat_at__lte=now - SILENCE)
    forgotten = Q(status=Feed.Status.QUEUED, heartbeat_at__lte=now - resend_after)
    requeued = []
    for feed in Feed.objects.filter(silent | forgotten).order_by("pk"):
        # Any heartbeat or claim since the feed was read makes the update miss.
        row = Feed.objects.filter(pk=feed.pk, status=feed.status, heartbeat_at=feed.heartbeat_at)
        with transaction.atomic():
            if not row.update(status=Feed.Status.QUEUED, heartbeat_at=now):
                continue
            if feed.attempts >= MAX_ATTEMPTS:
                fail(feed, GAVE_UP)
            else:
                requeued.append(feed)
    return requeued


def clear_tables(feed: Feed) -> None:
    for model in (Trip, Service, Route, Stop):
        model._default_manager.filter(feed=feed).delete()


def fail(feed: Feed, message: str) -> None:
    """A failed feed keeps only its message. Call this in a transaction that holds its row."""
    clear_tables(feed)
    FeedArchive.objects.filter(feed=feed).delete()
    Feed.objects.filter(pk=feed.pk).update(status=Feed.Status.FAILED, error=message)

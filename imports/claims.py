"""One worker's hold on an import. Every write names the attempt, so a worker that was given up on changes nothing."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone

from imports.models import Feed


class LostClaimError(Exception):
    """The feed was deleted, or handed to another worker."""


def claim(feed_id: int) -> Feed | None:
    """None if the feed is not waiting: taken by another worker, ended or deleted."""
    queued = Feed.objects.filter(pk=feed_id, status=Feed.Status.QUEUED)
    feed = queued.first()
    if feed is None or not queued.filter(attempts=feed.attempts).update(
        status=Feed.Status.IMPORTING, attempts=feed.attempts + 1, heartbeat_at=timezone.now()
    ):
        return None
    feed.status, feed.attempts = Feed.Status.IMPORTING, feed.attempts + 1
    return feed


def renew(feed: Feed) -> bool:
    """Gives a sign of life, and says whether the claim still holds."""
    row = Feed.objects.filter(pk=feed.pk, status=feed.status, attempts=feed.attempts)
    return bool(row.update(heartbeat_at=timezone.now()))


@contextmanager
def holding(feed: Feed) -> Iterator[None]:
    """A transaction during which nobody can take the feed away."""
    with transaction.atomic():
        if not renew(feed):
            raise LostClaimError
        yield

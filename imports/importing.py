"""A feed's way from upload to ready. Its row is the truth; the broker only wakes a worker."""

import logging
from collections.abc import Container
from typing import Any

from django.db import transaction
from django.db.models import F

from imports.example.town import EXAMPLE_NAME, example_feed, example_sites
from imports.gtfs.feed_data import FeedData
from imports.gtfs.read import read_feed
from imports.gtfs.routes import BUS_ROUTE_TYPES
from imports.models import Feed, FeedArchive
from imports.services import import_sites
from imports.storage import clear_tables, store_tables
from operators.models import Operator
from turnus.errors import InputError

ALL_ROUTE_TYPES = range(2**31)
MAX_ATTEMPTS = 3
UNEXPECTED = "Turnus met an error of its own while reading this feed. The server's log has the details."
GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times while reading this feed. It may have run out of memory."

logger = logging.getLogger(__name__)


@transaction.atomic
def save_upload(operator: Operator, content: bytes, file_name: str, **details: Any) -> Feed:
    """A queued feed. `details` are more of its fields, the name among them."""
    feed = Feed.objects.create(operator=operator, file_name=file_name, **details)
    FeedArchive.objects.create(feed=feed, content=content)
    return feed


def import_feed(feed_id: int, worker: str = "") -> None:
    """Claim a queued feed and leave it ready, or failed with no rows. A second call does nothing."""
    row = Feed.objects.filter(pk=feed_id)
    queued = row.filter(status=Feed.Status.QUEUED)
    if not queued.update(status=Feed.Status.IMPORTING, worker=worker, attempts=F("attempts") + 1):
        return
    try:
        feed = row.get()
        route_types: Container[int] = ALL_ROUTE_TYPES if feed.all_route_types else BUS_ROUTE_TYPES
        _publish(feed, read_feed(bytes(feed.archive.content), name=feed.file_name, route_types=route_types))
    except InputError as error:
        _fail(feed_id, str(error))
    except Exception:
        if row.exists():  # otherwise it was deleted meanwhile, which is no fault
            logger.exception("Feed %s could not be imported", feed_id)
            _fail(feed_id, UNEXPECTED)


def reclaim_imports(worker: str) -> list[int]:
    """For a worker that has just started: queue again what it was importing, and list all queued feeds."""
    for feed in Feed.objects.filter(status=Feed.Status.IMPORTING, worker=worker):
        if feed.attempts >= MAX_ATTEMPTS:
            _fail(feed.pk, GAVE_UP)
        else:
            clear_tables(feed)
            Feed.objects.filter(pk=feed.pk).update(status=Feed.Status.QUEUED)
    return list(Feed.objects.filter(status=Feed.Status.QUEUED).order_by("pk").values_list("pk", flat=True))


def load_example(operator: Operator) -> Feed:
    """The example town with its sites, loaded once. It is small enough to need no worker."""
    content = example_feed()
    data = read_feed(content, name=EXAMPLE_NAME)
    with transaction.atomic():
        feed = operator.feeds.filter(is_example=True).first()
        if feed is None:
            feed = save_upload(operator, content, "example.zip", name=EXAMPLE_NAME, is_example=True)
            _publish(feed, data)
            feed.refresh_from_db()
            import_sites(operator, example_sites(), "example.sites.csv", feed)
    return feed


def _publish(feed: Feed, data: FeedData) -> None:
    store_tables(feed, data)
    Feed.objects.filter(pk=feed.pk).update(
        status=Feed.Status.READY,
        report=data.report.model_dump(mode="json"),
        daily_trips={day.isoformat(): trips for day, trips in data.trips_per_day().items()},
        busiest_day=data.busiest_weekday(),
    )


@transaction.atomic
def _fail(feed_id: int, message: str) -> None:
    clear_tables(Feed(pk=feed_id))
    FeedArchive.objects.filter(feed_id=feed_id).delete()
    Feed.objects.filter(pk=feed_id).update(status=Feed.Status.FAILED, error=message)

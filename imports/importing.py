"""A feed's way from upload to ready."""

from collections.abc import Container
from typing import Any

from django.db import transaction

from imports.example.town import EXAMPLE_NAME, example_feed, example_sites
from imports.gtfs.feed_data import FeedData
from imports.gtfs.read import read_feed
from imports.gtfs.routes import BUS_ROUTE_TYPES
from imports.models import Feed, FeedArchive
from imports.services import import_sites
from imports.storage import store_tables
from jobs.claims import holding
from jobs.execute import execute_job
from operators.models import Operator

ALL_ROUTE_TYPES = range(2**31)


@transaction.atomic
def save_upload(operator: Operator, content: bytes, file_name: str, **details: Any) -> Feed:
    """A queued feed. `details` are more of its fields, the name among them."""
    feed = Feed.objects.create(operator=operator, file_name=file_name, **details)
    FeedArchive.objects.create(feed=feed, content=content)
    return feed


def import_feed(feed_id: int) -> None:
    """Claims a queued feed and leaves it ready, or failed with no rows. A second call does nothing."""
    execute_job(Feed, feed_id, _read_archive)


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


def _read_archive(feed: Feed) -> None:
    with holding(feed):
        feed.clear_tables()  # of an attempt whose worker died
    route_types: Container[int] = ALL_ROUTE_TYPES if feed.all_route_types else BUS_ROUTE_TYPES
    _publish(feed, read_feed(bytes(feed.archive.content), name=feed.file_name, route_types=route_types))


def _publish(feed: Feed, data: FeedData) -> None:
    store_tables(feed, data)
    summary = {
        "report": data.report.model_dump(mode="json"),
        "daily_trips": {day.isoformat(): trips for day, trips in data.trips_per_day().items()},
        "busiest_day": data.busiest_weekday(),
    }
    with holding(feed):
        feed.row().update(status=Feed.Status.READY, **summary)

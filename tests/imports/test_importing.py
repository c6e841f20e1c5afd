from datetime import date

import pytest
from pandas.testing import assert_frame_equal

from imports import importing, storage
from imports.gtfs.read import read_feed
from imports.models import Feed, FeedArchive, Route, Service, Stop, Trip
from imports.storage import load_feed_data
from tests.imports.uploads import imported, small_feed
from turnus.errors import InputError


def stored_rows():
    return sum(model.objects.count() for model in (Stop, Route, Service, Trip, FeedArchive))


def test_a_stored_feed_loads_as_it_was_read(operator, monkeypatch):
    monkeypatch.setattr(storage, "ROWS_PER_TRANSACTION", 2)
    read, loaded = read_feed(small_feed()), load_feed_data(imported(operator))
    for table in ("stops", "routes", "trips"):
        assert_frame_equal(getattr(loaded, table), getattr(read, table), check_dtype=False)
    assert (loaded.services, loaded.report) == (read.services, read.report)


def test_loading_one_day_leaves_out_the_trips_of_others(operator):
    assert load_feed_data(imported(operator), date(2026, 3, 7)).trips["trip_id"].tolist() == ["007"]


def test_loading_a_day_without_service_still_suggests_the_nearest(operator):
    sunday = date(2026, 3, 8)
    with pytest.raises(InputError, match="2026-03-07"):
        load_feed_data(imported(operator), sunday).timetable(sunday)


def test_a_second_delivery_changes_nothing(operator):
    feed = imported(operator)
    importing.import_feed(feed.pk)
    assert feed.trips.count() == 3


def test_a_fault_after_rows_were_written_leaves_none(operator, monkeypatch):
    def store_then_fail(feed, data):
        storage.store_tables(feed, data)
        raise OSError("the disk is full")

    monkeypatch.setattr(importing, "store_tables", store_then_fail)
    feed = imported(operator)
    assert (feed.status, feed.error, stored_rows()) == ("failed", importing.UNEXPECTED, 0)


@pytest.mark.django_db(transaction=True)
def test_a_feed_deleted_during_its_import_stays_deleted(operator, monkeypatch, caplog):
    def delete_then_read(*arguments, **options):
        Feed.objects.all().delete()
        return read_feed(*arguments, **options)

    monkeypatch.setattr(importing, "read_feed", delete_then_read)
    importing.import_feed(importing.save_upload(operator, small_feed(), "town.zip", name="town").pk)
    assert (Feed.objects.count(), stored_rows(), caplog.text) == (0, 0, "")


def test_a_restarted_worker_takes_up_its_own_import_and_no_other(operator):
    own, other = imported(operator), imported(operator)
    for feed, worker in ((own, "restarted"), (other, "alive")):
        Feed.objects.filter(pk=feed.pk).update(status="importing", worker=worker)
    assert importing.reclaim_imports("restarted") == [own.pk]
    importing.import_feed(own.pk)
    own.refresh_from_db()
    assert (own.status, own.trips.count()) == ("ready", 3)


def test_a_feed_that_keeps_killing_its_worker_fails(operator):
    feed = imported(operator)
    Feed.objects.update(status="importing", worker="restarted", attempts=importing.MAX_ATTEMPTS)
    assert importing.reclaim_imports("restarted") == []
    feed.refresh_from_db()
    assert (feed.status, feed.error, stored_rows()) == ("failed", importing.GAVE_UP, 0)

from datetime import date

import pytest
from django.utils import timezone
from pandas.testing import assert_frame_equal

from imports import importing, storage
from imports.failures import GAVE_UP, UNEXPECTED
from imports.gtfs.read import read_feed
from imports.models import Feed, FeedArchive, Route, Service, Stop, Trip
from imports.storage import load_feed_data
from jobs.liveness import MAX_ATTEMPTS, SILENCE
from jobs.recovery import recover_all
from tests.imports.uploads import imported, small_feed
from turnus.base.errors import InputError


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
    assert (feed.status, feed.error, stored_rows()) == ("failed", UNEXPECTED, 0)


@pytest.mark.django_db(transaction=True)
def test_a_feed_deleted_during_its_import_stays_deleted(operator, monkeypatch, caplog):
    def delete_then_read(*arguments, **options):
        Feed.objects.all().delete()
        return read_feed(*arguments, **options)

    monkeypatch.setattr(importing, "read_feed", delete_then_read)
    importing.import_feed(importing.save_upload(operator, small_feed(), "town.zip", name="town").pk)
    assert (Feed.objects.count(), stored_rows(), caplog.text) == (0, 0, "")


def test_a_silent_import_is_taken_up_again_and_a_living_one_is_not(operator):
    silent, living = imported(operator), imported(operator)
    Feed.objects.update(status="importing")
    Feed.objects.filter(pk=silent.pk).update(heartbeat_at=timezone.now() - SILENCE)
    assert recover_all() == [silent]
    for feed in (silent, living):
        importing.import_feed(feed.pk)
        feed.refresh_from_db()
    assert (silent.status, silent.trips.count(), living.status) == ("ready", 3, "importing")


def test_a_worker_that_was_given_up_on_adds_no_rows(operator, monkeypatch):
    def read_while_another_worker_imports(*arguments, **options):
        monkeypatch.undo()
        Feed.objects.update(status="queued")
        importing.import_feed(Feed.objects.get().pk)
        return read_feed(*arguments, **options)

    monkeypatch.setattr(importing, "read_feed", read_while_another_worker_imports)
    feed = imported(operator)
    assert (feed.status, feed.attempts, feed.trips.count()) == ("ready", 2, 3)


def test_a_feed_that_keeps_killing_its_worker_fails(operator):
    feed = imported(operator)
    Feed.objects.update(status="importing", heartbeat_at=timezone.now() - SILENCE, attempts=MAX_ATTEMPTS)
    assert recover_all() == []
    feed.refresh_from_db()
    assert (feed.status, feed.error, stored_rows()) == ("failed", GAVE_UP, 0)

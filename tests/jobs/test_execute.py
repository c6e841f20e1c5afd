import errno
import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest
from django.db import OperationalError, connection, transaction

from jobs import attempt as attempts
from jobs import liveness
from jobs.attempt import Attempt
from jobs.execute import execute
from jobs.failures import OUT_OF_MEMORY, UNEXPECTED
from jobs.queue import cancel, enqueue
from jobs.recovery import recover
from scheduling.models import Run
from tests.live_server import wait_until
from turnus.base.errors import InputError


def test_a_run_is_sent_only_once_it_is_committed(run, sent, run_tasks):
    with run_tasks():
        enqueue(run)
        assert sent == []
    assert sent == ["wake up"]


def test_a_task_delivered_twice_works_once(run):
    calls = []

    def work(attempt):
        calls.append(attempt.run.attempt)
        execute(Run, run.pk, work)

    execute(Run, run.pk, work)
    execute(Run, run.pk, work)
    run.refresh_from_db()
    assert (calls, run.status) == ([1], "done")


@pytest.mark.parametrize(
    ("error", "message"),
    [(InputError("no depot"), "no depot"), (MemoryError(), OUT_OF_MEMORY), (KeyError("secret"), UNEXPECTED)],
)
def test_an_error_is_shown_on_the_run(run, error, message):
    def work(_):
        raise error

    execute(Run, run.pk, work)
    run.refresh_from_db()
    assert (run.status, run.error) == ("failed", message)


def test_a_lost_database_leaves_the_run_to_recovery(run):
    def work(_):
        raise OperationalError("server closed the connection")

    with pytest.raises(OperationalError):
        execute(Run, run.pk, work)
    assert Run.objects.get().status == "running"


@pytest.mark.parametrize("where", ["a file", "the database"])
def test_a_full_disk_is_named_and_the_run_is_tried_again(run, sent, where):
    def work(_):
        if where == "a file":
            raise OSError(errno.ENOSPC, "No space left on device")
        with closing(sqlite3.connect(":memory:")) as full, connection.wrap_database_errors:
            full.executescript("PRAGMA max_page_count = 1; CREATE TABLE results (content)")

    statuses = []
    for _ in range(liveness.MAX_ATTEMPTS):
        execute(Run, run.pk, work)
        run.row().update(heartbeat_at=run.created_at - timedelta(days=1))
        recover(Run.objects.get())
        run.refresh_from_db()
        statuses.append(run.status)
        assert "the disk is full" in run.error
    assert statuses == ["queued", "queued", "failed"]


def test_a_cancelled_queued_run_never_starts(run):
    calls = []
    cancel(run)
    execute(Run, run.pk, calls.append)
    run.refresh_from_db()
    assert (calls, run.status) == ([], "cancelled")


def test_cancelling_an_ended_run_changes_nothing(run):
    execute(Run, run.pk, lambda _: None)
    cancel(run)
    run.refresh_from_db()
    assert (run.status, run.cancel_requested) == ("done", False)


@pytest.mark.parametrize("interruption", [cancel, Run.delete])
def test_work_is_told_to_stop(run, interruption, monkeypatch):
    monkeypatch.setattr(attempts, "CANCEL_CHECK_SECONDS", 0)
    attempt = Attempt.claim(Run, run.pk)
    assert not attempt.should_stop()
    interruption(run)
    assert attempt.should_stop()


def test_progress_keeps_each_change_and_the_present(run):
    attempt = Attempt.claim(Run, run.pk)
    for seconds, vehicles in enumerate([9, 9, 9, 8, 8, 8, 8]):
        attempt.report("searching", seconds, vehicles, 7, at_once=True)
    run.refresh_from_db()
    assert run.progress == [[0, 9, 7], [3, 8, 7], [6, 8, 7]]
    assert run.stage == "searching"


@pytest.mark.django_db(transaction=True)
def test_the_heart_beats_while_the_work_is_silent(run, monkeypatch):
    monkeypatch.setattr(liveness, "HEARTBEAT_SECONDS", 0.01)
    attempt = Attempt.claim(Run, run.pk)
    run.refresh_from_db()
    with liveness.heartbeat(attempt.update):
        assert wait_until(Run.objects.filter(heartbeat_at__gt=run.heartbeat_at).exists, seconds=20)


@pytest.mark.django_db(transaction=True)
def test_a_broker_that_is_down_leaves_the_run_queued(run, monkeypatch, caplog):
    def refuse():
        raise ConnectionError("broker is down")

    monkeypatch.setattr("jobs.tasks.take_turns.delay", refuse)
    with transaction.atomic():
        enqueue(run)
    assert Run.objects.get().status == "queued"
    assert "broker is down" in caplog.text

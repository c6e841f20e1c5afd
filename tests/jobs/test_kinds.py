"""What holds for imports and runs alike."""

from datetime import timedelta

import pytest
from django.db import OperationalError
from django.db.models import F

from imports.models import Upload
from jobs import recovery
from jobs.claims import LostClaimError, claim, holding, renew
from jobs.execute import execute_job
from jobs.liveness import MAX_ATTEMPTS, SILENCE
from jobs.models import BaseRun
from jobs.recovery import recover, recover_all


@pytest.fixture(params=["run", "feed", "roads"])
def job(request, operator):
    if request.param == "run":
        run = request.getfixturevalue("run")
        operator.feeds.update(status="ready")
        return run
    return (operator.feeds if request.param == "feed" else operator.road_networks).create(name="upload")


def fall_silent(job):
    job.row().update(heartbeat_at=F("heartbeat_at") - SILENCE)


def test_a_job_is_claimed_once(job):
    assert claim(type(job), job.pk).times_claimed == 1
    assert claim(type(job), job.pk) is None
    assert job.row().get().status == ("running" if isinstance(job, BaseRun) else "importing")


def test_a_claim_is_lost_once_the_job_is_handed_on(job):
    first = claim(type(job), job.pk)
    fall_silent(job)
    assert recover_all() == [job]
    assert not renew(first)
    second = claim(type(job), job.pk)
    assert (renew(first), renew(second)) == (False, True)
    with pytest.raises(LostClaimError), holding(first):
        pass


def test_a_heartbeat_that_arrives_during_recovery_wins(job):
    claimed = claim(type(job), job.pk)
    fall_silent(job)
    silent = job.row().get()
    renew(claimed)
    assert not recover(silent)
    assert renew(claimed)


def test_a_job_that_keeps_killing_its_worker_fails_in_the_words_of_its_kind(job):
    for _ in range(MAX_ATTEMPTS):
        assert claim(type(job), job.pk)
        fall_silent(job)
        recover_all()
    job.refresh_from_db()
    assert job.status == "failed"
    assert ("during this run" if isinstance(job, BaseRun) else "while reading this file") in job.error


def test_an_unexpected_error_goes_to_the_log_and_not_to_the_user(job, caplog):
    execute_job(type(job), job.pk, lambda _: {}["secret"])
    job.refresh_from_db()
    assert (job.status, job.error) == ("failed", job.failure_messages.unexpected)
    assert "KeyError: 'secret'" in caplog.text


def test_the_error_of_a_worker_that_was_given_up_on_fails_nothing(job):
    def work(_):
        fall_silent(job)
        recover_all()
        raise KeyError("too late")

    execute_job(type(job), job.pk, work)
    assert job.row().values_list("status", "error").get() == ("queued", "")


def test_a_lost_database_leaves_the_job_to_recovery(job):
    def work(_):
        raise OperationalError("server closed the connection")

    with pytest.raises(OperationalError):
        execute_job(type(job), job.pk, work)
    fall_silent(job)
    assert recover_all() == [job]


def test_imports_and_runs_are_swept_apart(run, monkeypatch):
    sweeps = []
    monkeypatch.setattr(recovery, "keep_sweeping", sweeps.append)
    recovery.keep_watch()
    swept = [sweep(timedelta(0)) for sweep in sweeps]
    assert sorted(swept, key=lambda jobs: isinstance(jobs[0], Upload)) == [[run], [run.scenario.feed]]

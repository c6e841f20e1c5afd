from datetime import timedelta

from django.db.models import F

from jobs.attempt import Attempt
from jobs.failures import GAVE_UP
from jobs.liveness import MAX_ATTEMPTS, RESEND_AFTER, SILENCE
from jobs.queue import cancel
from jobs.recovery import recover, recover_all
from scheduling.models import Run


def fall_silent(duration=SILENCE):
    Run.objects.update(heartbeat_at=F("heartbeat_at") - duration)


def test_a_living_run_is_left_alone(run, sent, run_tasks):
    Attempt.claim(Run, run.pk)
    with run_tasks():
        recover_all(resend_after=timedelta(0))
    assert (Run.objects.get().status, sent) == ("running", [])


def test_a_run_whose_worker_died_is_queued_again(run, sent, run_tasks):
    Attempt.claim(Run, run.pk)
    fall_silent()
    with run_tasks():
        recover_all()
    assert (Run.objects.get().status, sent) == ("queued", ["wake up"])


def test_a_worker_that_was_given_up_on_can_write_nothing(run):
    first = Attempt.claim(Run, run.pk)
    fall_silent()
    recover_all()
    Attempt.claim(Run, run.pk)
    assert first.should_stop()
    assert not first.update(vehicles=1)
    first.finish("too late")
    run.refresh_from_db()
    assert (run.status, run.attempt, run.vehicles, run.error) == ("running", 2, None, "")


def test_a_heartbeat_that_arrives_meanwhile_wins(run):
    attempt = Attempt.claim(Run, run.pk)
    fall_silent()
    run.refresh_from_db()
    attempt.update()
    assert not recover(run)
    assert Run.objects.get().status == "running"


def test_a_run_that_keeps_killing_its_worker_fails(run):
    for _ in range(MAX_ATTEMPTS):
        assert Attempt.claim(Run, run.pk)
        fall_silent()
        recover_all()
    run.refresh_from_db()
    assert (run.status, run.error) == ("failed", GAVE_UP)


def test_a_cancelled_run_whose_worker_died_ends(run):
    Attempt.claim(Run, run.pk)
    cancel(run)
    fall_silent()
    recover_all()
    assert Run.objects.get().status == "cancelled"


def test_a_lost_wake_up_is_sent_again_once(run, sent, run_tasks):
    fall_silent(RESEND_AFTER)
    with run_tasks():
        recover_all()
        recover_all()
    assert sent == ["wake up"]

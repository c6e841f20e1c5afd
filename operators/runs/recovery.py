"""Finds runs that nobody is working on: their worker died, or their wake-up was lost."""

import logging
import threading
import time
from datetime import timedelta

from django.apps import apps
from django.db import connection
from django.utils import timezone

from operators.runs.models import ACTIVE, BaseRun, Status
from operators.runs.queue import enqueue

SILENCE = timedelta(seconds=30)  # six missed heartbeats
RESEND_AFTER = timedelta(minutes=2)
SWEEP_SECONDS = 10
MAX_ATTEMPTS = 3
GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times during this run. It may have run out of memory."

logger = logging.getLogger(__name__)


def recover(run: BaseRun, resend_after: timedelta = RESEND_AFTER) -> bool:
    """Queues the run again if it is abandoned, or ends it. Says whether that changed its row."""
    now = timezone.now()
    if not run.is_active or now - run.heartbeat_at < (resend_after if run.status == Status.QUEUED else SILENCE):
        return False
    # Any heartbeat, claim or cancel since the run was read makes the update miss.
    row = type(run)._default_manager.filter(
        pk=run.pk, status=run.status, heartbeat_at=run.heartbeat_at, cancel_requested=run.cancel_requested
    )
    if run.cancel_requested:
        return bool(row.update(status=Status.CANCELLED, finished_at=now))
    if run.attempt >= MAX_ATTEMPTS:
        return bool(row.update(status=Status.FAILED, error=GAVE_UP, finished_at=now))
    if not row.update(status=Status.QUEUED, heartbeat_at=now):
        return False
    enqueue(run)
    return True


def recover_all(resend_after: timedelta = RESEND_AFTER) -> None:
    for model in apps.get_models():
        if issubclass(model, BaseRun):
            for run in model._default_manager.filter(status__in=ACTIVE).order_by("pk"):
                recover(run, resend_after)


def keep_watch(**_: object) -> None:
    """Starts sweeping in the background. Every worker does, so there is no scheduler to keep alive."""
    threading.Thread(target=_sweep_forever, name="run-recovery", daemon=True).start()


def _sweep_forever() -> None:
    resend_after = timedelta(0)  # a restart may have emptied the broker
    while True:
        try:
            recover_all(resend_after)
            resend_after = RESEND_AFTER
        except Exception:
            logger.exception("Could not look for abandoned runs")
        finally:
            connection.close()
        time.sleep(SWEEP_SECONDS)

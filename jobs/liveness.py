"""How workers are woken, show that they live, and watch for those that do not."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from celery import current_app
from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction

from jobs.sender import Sender

SILENCE = timedelta(seconds=settings.TURNUS_SILENCE_SECONDS)
RESEND_AFTER = timedelta(seconds=settings.TURNUS_RESEND_SECONDS)
HEARTBEAT_SECONDS = SILENCE.total_seconds() / 6
SWEEP_SECONDS = SILENCE.total_seconds() / 6
MAX_ATTEMPTS = 3
CONNECTION_ERRORS = (InterfaceError, OperationalError)

logger = logging.getLogger(__name__)
_sender = Sender()


def wake_on_commit(send: Callable[[], object]) -> None:
    """Sends a wake-up once the row is committed. If the broker is down or silent, it is sent when that is back."""

    def wake() -> None:
        if current_app.conf.task_always_eager:  # there is no broker, and the task needs this thread's connection
            send()
        else:
            _sender.submit(send)

    transaction.on_commit(wake, robust=True)


@contextmanager
def heartbeat(beat: Callable[[], object]) -> Iterator[None]:
    """Beats from a thread, so that it goes on while the work is too busy to report."""
    done = threading.Event()

    def beat_until_done() -> None:
        while not done.wait(HEARTBEAT_SECONDS):
            try:
                beat()
            except DatabaseError as error:
                logger.warning("Missed a heartbeat: %s", error)
            finally:
                connection.close()

    thread = threading.Thread(target=beat_until_done, name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def keep_sweeping(sweep: Callable[[timedelta], object]) -> None:
    """Calls `sweep(resend_after)` in the background. Every worker does, so there is no scheduler to keep alive."""

    def sweep_forever() -> None:
        resend_after = timedelta(0)  # a restart may have emptied the broker
        while True:
            try:
                sweep(resend_after)
                resend_after = RESEND_AFTER
            except CONNECTION_ERRORS as error:
                logger.warning("Could not look for abandoned work: %s", error)
                resend_after = timedelta(0)  # wake-ups are wasted while no worker can claim a job
            except Exception:
                logger.exception("Could not look for abandoned work")
            finally:
                connection.close()
            time.sleep(SWEEP_SECONDS)

    threading.Thread(target=sweep_forever, name="sweep", daemon=True).start()

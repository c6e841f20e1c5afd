"""Sends wake-ups from one thread, so that a broker that hangs holds up nothing else."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable

from kombu.exceptions import OperationalError as BrokerError

PATIENCE_SECONDS = 0.5
RETRY_SECONDS = 1.0
MAX_WAITING = 1000  # beyond this the oldest are dropped, and a sweep sends them again

logger = logging.getLogger(__name__)


class Sender:
    """Keeps each wake-up until the broker takes it. Its thread runs only while some are waiting."""

    def __init__(self) -> None:
        self._waiting: deque[Callable[[], object]] = deque(maxlen=MAX_WAITING)
        self._lock = threading.Lock()
        self._is_sending = False

    def submit(self, send: Callable[[], object]) -> None:
        """Has the wake-up sent. It waits a moment if no other is ahead, as the process may be about to end."""
        with self._lock:
            self._waiting.append(send)
            if self._is_sending:
                return
            thread = threading.Thread(target=self._send_all, name="wake-ups", daemon=True)
            thread.start()
            self._is_sending = True
        thread.join(PATIENCE_SECONDS)

    def _send_all(self) -> None:
        while True:
            with self._lock:
                if not self._waiting:
                    self._is_sending = False
                    return
                send = self._waiting.popleft()
            try:
                _send_until_taken(send)
            except Exception:
                logger.exception("Could not wake a worker")


def _send_until_taken(send: Callable[[], object]) -> None:
    has_warned = False
    while True:
        try:
            send()
            return
        except BrokerError as error:
            if not has_warned:
                logger.warning("Could not wake a worker, and will keep trying: %s", error)
            has_warned = True
        time.sleep(RETRY_SECONDS)

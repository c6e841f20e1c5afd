"""Keeps Celery workers alive for as long as the server runs, and no longer."""

import logging
import subprocess
import sys
import time
from collections.abc import Sequence

from turnus.server.processes import kill_family

SETTLED_SECONDS = 30  # a worker that lived this long is not failing at its start
LONGEST_PAUSE_SECONDS = 30

logger = logging.getLogger(__name__)


class Supervised:
    """One child process. Its stdin is a pipe from this process, whose closing tells it to go too."""

    def __init__(self, name: str, command: Sequence[str]) -> None:
        self.name, self._command = name, command
        self._process: subprocess.Popen[bytes] | None = None
        self._starts_at = self._pause = 0.0

    def keep_alive(self) -> None:
        """Start it if it is not running, pausing longer each time that it dies young."""
        now = time.monotonic()
        if self._process is not None and self._process.poll() is not None:
            logger.warning("Worker %s ended with status %s; restarting it.", self.name, self._process.poll())
            self.stop()
            died_young = now - self._starts_at < SETTLED_SECONDS
            self._pause = min(2 * self._pause + 0.5, LONGEST_PAUSE_SECONDS) if died_young else 0
            self._starts_at = now + self._pause
        if self._process is None and now >= self._starts_at:
            self._starts_at = now
            self._process = subprocess.Popen(self._command, stdin=subprocess.PIPE, start_new_session=True)

    def stop(self) -> None:
        """Kill it outright: the rows of its work say where to resume."""
        if self._process is not None:
            kill_family(self._process.pid)
            self._process.communicate()
            self._process = None


def worker(queue: str, name: str) -> Supervised:
    # -P keeps the current folder off the import path, where a user's own `imports` might shadow ours.
    return Supervised(name, [sys.executable, "-P", "-m", "turnus.server.worker", queue, name])

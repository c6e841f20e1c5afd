"""Frees the requests whose server fell silent after they had connected.

A timeout on statements would also end slow ones, and needs a server that is awake. So a request is cut off only if the
server does not answer a new connection either.
"""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psycopg
from django.db.backends.base.base import BaseDatabaseWrapper

SUSPECT_SECONDS = 2.0


class Watchdog:
    """Its thread runs only while there is a connection to watch."""

    def __init__(self) -> None:
        self._since: dict[BaseDatabaseWrapper, float] = {}
        self._lock = threading.Lock()
        self._is_watching = False

    @contextmanager
    def watching(self, database: BaseDatabaseWrapper) -> Iterator[None]:
        """Within the context, a statement that waits for a silent server raises OperationalError."""
        with self._lock:
            self._since[database] = time.monotonic()
            if not self._is_watching:
                threading.Thread(target=self._watch, name="database watchdog", daemon=True).start()
                self._is_watching = True
        try:
            yield
        finally:
            with self._lock:
                del self._since[database]

    def _watch(self) -> None:
        while True:
            time.sleep(SUSPECT_SECONDS / 2)
            with self._lock:
                if not self._since:
                    self._is_watching = False
                    return
                suspects = self._suspects()
            if suspects and _is_silent(suspects[0]):
                with self._lock:
                    for database in self._suspects():
                        _cut_off(database.connection)

    def _suspects(self) -> list[BaseDatabaseWrapper]:
        started_by = time.monotonic() - SUSPECT_SECONDS
        return [each for each, since in self._since.items() if since < started_by and each.connection is not None]


def _is_silent(database: BaseDatabaseWrapper) -> bool:
    try:
        database.get_new_connection(database.get_connection_params()).close()
    except psycopg.Error as error:
        return isinstance(error, psycopg.errors.ConnectionTimeout)  # a refusal is an answer
    return False


def _cut_off(connection: psycopg.Connection | None) -> None:
    """Shuts the socket down, which wakes the thread that waits on it. Closing is left to that thread."""
    if connection is not None:
        with (
            suppress(OSError, psycopg.Error),
            socket.fromfd(connection.fileno(), socket.AF_INET, socket.SOCK_STREAM) as duplicate,
        ):
            duplicate.shutdown(socket.SHUT_RDWR)

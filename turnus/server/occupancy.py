"""Who is using an installation, so that nobody restores a backup under a running server."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection

from turnus.backup.schema import connect
from turnus.base.errors import InputError
from turnus.base.home import home_folder
from turnus.base.locks import FileLock

# Keys of PostgreSQL's advisory locks, which reach other hosts and end with their connection.
IN_USE, MIGRATING = 0x7475726E01, 0x7475726E02


@contextmanager
def occupying(command: str) -> Iterator[None]:
    """For `serve` and `worker`: one of each to a data folder, and any number to a PostgreSQL database."""
    with _folder(command, "stop it, or set TURNUS_HOME to a new folder"):
        connect()
        if not advisory("pg_try_advisory_lock_shared", IN_USE):
            raise InputError("a backup is being restored into this database; start again when that has ended")
        yield


@contextmanager
def occupying_all() -> Iterator[None]:
    with _folder("serve", "stop it first"), _folder("worker", "stop it first"):
        connect()
        if not advisory("pg_try_advisory_lock", IN_USE):
            raise InputError("another turnus is using this database; stop the servers and workers on every host first")
        yield


def advisory(function: str, key: int) -> bool:
    """Calls one of PostgreSQL's lock functions. SQLite needs none, since its users share a folder."""
    if connection.vendor != "postgresql":
        return True
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [key])
        return bool(cursor.fetchone()[0])


@contextmanager
def _folder(command: str, advice: str) -> Iterator[None]:
    home = home_folder()
    lock = FileLock(home / f"{command}.lock")
    try:
        if not lock.acquire(seconds=1):
            raise InputError(f"another turnus {command} is using {home}; {advice}")
        yield
    finally:
        lock.release()

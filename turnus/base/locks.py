"""A lock between processes."""

import sqlite3
from pathlib import Path


class FileLock:
    """Made of an SQLite transaction, since that works on every platform and ends with its process."""

    def __init__(self, path: Path) -> None:
        self._file = sqlite3.connect(path, timeout=0, isolation_level=None, check_same_thread=False)

    def acquire(self, seconds: float) -> bool:
        """False if another process still holds it after this long."""
        self._file.execute(f"PRAGMA busy_timeout = {round(seconds * 1000)}")
        try:
            self._file.execute("PRAGMA journal_mode = MEMORY")  # so that the lock needs no room on the disk
            self._file.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            return False
        return True

    def release(self) -> None:
        self._file.close()

"""Recognises a full disk, which the system, SQLite and PostgreSQL each report in their own way."""

import errno

_FULL = "the disk is full"
_BY_ERRNO = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: "the disk quota is used up",
    errno.EFBIG: "the disk takes no file of this size",
}
# SQLite reports a quota, a limit on file size and a full disk under its shared memory as it does a broken disk.
_BY_SQLITE_NAME = {
    "SQLITE_FULL": _FULL,
    "SQLITE_IOERR_WRITE": "the disk is full or failing",
    "SQLITE_IOERR_SHMSIZE": "the disk is full or failing",
}
_POSTGRESQL_DISK_FULL = "53100"


def disk_trouble(error: BaseException | None) -> str | None:
    """Returns a clause such as "the disk is full" if that led to the error, or else None."""
    while error is not None:
        if isinstance(error, OSError) and error.errno in _BY_ERRNO:
            return _BY_ERRNO[error.errno]
        if isinstance(error, FileNotFoundError) and "No usable temporary directory" in str(error):
            return "the disk for temporary files is full or read-only"
        if (name := getattr(error, "sqlite_errorname", "")) in _BY_SQLITE_NAME:
            return _BY_SQLITE_NAME[name]
        if getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL:
            return "the database's disk is full"
        error = error.__cause__ or error.__context__
    return None


def why_unwritten(error: OSError) -> str:
    """Returns the system's reason for a failed write, and names the disk if that is at fault."""
    reason, trouble = error.strerror or str(error), disk_trouble(error)
    return f"{reason}, as {trouble}" if trouble else reason


def not_saved(trouble: str) -> str:
    """Returns what a user of the service is told about a clause from `disk_trouble`."""
    return f"The server could not save this, as {trouble}. Earlier data is safe. Ask its administrator to make room."

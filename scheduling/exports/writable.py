"""Finds out before the work, rather than after it, that its files cannot be written."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from turnus.errors import InputError


def check_writable(folder: Path, names: Sequence[str]) -> None:
    """Raises InputError if the files could not be written. Creates and changes nothing."""
    try:
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        if not nearest.is_dir():
            raise InputError(f"cannot be written: {nearest} is a file, not a folder", file=str(folder))
        with tempfile.TemporaryFile(dir=nearest):
            pass
    except OSError as error:
        raise unwritable(folder, error) from None
    for path in (folder / name for name in names):
        try:
            if path.exists():
                path.open("ab").close()
        except OSError as error:
            raise unwritable(path, error) from None


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot be written: {error.strerror or error}", file=str(path))

"""Writing a result's files, and finding out before the work that they cannot be written."""

import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from turnus.base.errors import InputError
from turnus.base.full_disk import why_unwritten
from turnus.base.whole_files import write_durably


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


def write_files(folder: Path, contents: Mapping[str, bytes]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # All are written before any is replaced, so a full disk leaves an earlier result whole.
        with tempfile.TemporaryDirectory(dir=folder, prefix=".writing-") as drafts:
            for name, content in contents.items():
                write_durably(Path(drafts, name), content)
            for name in contents:
                Path(drafts, name).replace(folder / name)
    except OSError as error:
        raise unwritable(folder, error) from None


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot be written: {why_unwritten(error)}", file=str(path))

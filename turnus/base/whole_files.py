"""Writes a file whole or not at all."""

import os
import shutil
import tempfile
from pathlib import Path


def write_whole(path: Path, content: bytes, *, mode: int = 0o666) -> None:
    """Replaces the file's content, or raises OSError and leaves it as it was. The mode is that of a new file."""
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        path.write_bytes(content)
        return
    path = path.resolve()  # nor must a link
    if path.exists():
        path.open("ab").close()  # raises if it is read-only
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".writing-") as drafts:
        draft = Path(drafts, path.name)
        draft.touch(mode)
        write_durably(draft, content)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)


def write_durably(path: Path, content: bytes) -> None:
    """Writes through to the disk, since a network drive may report only then that it is full."""
    path.write_bytes(content)
    with path.open("ab") as file:
        os.fsync(file.fileno())

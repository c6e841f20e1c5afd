"""An upload or a file on disk, as bytes."""

from pathlib import Path

from turnus.base.errors import InputError
from turnus.base.limits import MB


def load(source: Path | bytes, *, file: str, limit_mb: int) -> bytes:
    limit = limit_mb * MB
    too_large = InputError(f"is larger than the limit of {limit_mb} MB", file=file)
    if isinstance(source, bytes):
        content = source
    else:
        try:
            if source.stat().st_size > limit:
                raise too_large
            with source.open("rb") as stream:
                content = stream.read(limit + 1)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", file=file) from None
    if len(content) > limit:
        raise too_large
    if not content:
        raise InputError("is empty", file=file)
    return content

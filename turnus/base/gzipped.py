"""Reading a file that may be gzipped, up to a limit."""

import gzip
import io
import zlib
from pathlib import Path

from turnus.base.errors import InputError
from turnus.base.limits import MB


def read_unpacked(path: Path, *, limit_mb: int) -> bytes:
    content = io.BytesIO()
    try:
        with path.open("rb") as file:
            packed = file.peek(2).startswith(b"\x1f\x8b")
            stream = gzip.GzipFile(fileobj=file) if packed else file
            while piece := stream.read(MB):
                content.write(piece)
                if content.tell() > limit_mb * MB:
                    excess = "unpacks to more" if packed else "is larger"
                    raise InputError(f"{excess} than the limit of {limit_mb:,} MB", file=path.name)
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read: {cause}", file=path.name) from None
    return content.getvalue()

"""The limits on lines, checked before a text is decoded or held in memory."""

from collections.abc import Iterable
from math import inf

from turnus.base import limits
from turnus.base.errors import InputError


def check_lines(pieces: Iterable[bytes], *, file: str, max_rows: float = inf) -> None:
    """`max_rows` counts every line below the first, blank or not."""
    line_feeds = returns = 0
    text = b""
    for piece in pieces:
        text, start = text + piece, 0
        while len(text) - start > limits.MAX_LINE_BYTES:
            window = start, start + limits.MAX_LINE_BYTES + 1
            line_end = max(text.rfind(b"\n", *window), text.rfind(b"\r", *window))
            if line_end < 0:
                seen = piece[: max(start - (len(text) - len(piece)), 0)]
                row = max(line_feeds + seen.count(b"\n"), returns + seen.count(b"\r")) + 1
                raise InputError(f"is longer than the limit of {limits.MAX_LINE_BYTES:,} bytes", file=file, row=row)
            start = line_end + 1
        text = text[max(text.rfind(b"\n"), text.rfind(b"\r")) + 1 :]
        line_feeds, returns = line_feeds + piece.count(b"\n"), returns + piece.count(b"\r")
        if max(line_feeds, returns) - 1 > max_rows:
            raise too_many_rows(max_rows, file)


def too_many_rows(max_rows: float, file: str) -> InputError:
    return InputError(f"has more than the limit of {max_rows:,} rows", file=file)

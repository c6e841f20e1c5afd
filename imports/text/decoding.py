"""Text in any usual encoding becomes UTF-8."""

import codecs
import re
from typing import NamedTuple

from imports.text.code_pages import guess_code_page
from turnus.errors import InputError

# UTF-32 comes first, because its little-endian mark begins like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")


class Decoded(NamedTuple):
    utf8: bytes
    guessed_code_page: str = ""  # set when the file did not say, so that the user can be told


def to_utf8(content: bytes, *, file: str, context: str = "") -> Decoded:
    if wide := _wide_encoding(content):
        try:
            content = content.decode(wide).encode()
        except UnicodeDecodeError:
            raise InputError(f"is cut short or damaged: not valid {wide.upper()}", file=file) from None
    # Joined files have marks in the middle, and old tools pad the end.
    content = content.replace(codecs.BOM_UTF8, b"").rstrip(b"\0\x1a")
    if b"\0" in content:
        row = content.count(b"\n", 0, content.index(b"\0")) + 1
        raise InputError("has a zero byte, so it is damaged or not a text file", file=file, row=row)
    if _is_utf8(content):
        return Decoded(content)
    # Line by line, because rows are sometimes pasted into a UTF-8 file from another.
    lines = content.splitlines(keepends=True)
    page = guess_code_page(b"".join({line: None for line in lines if not _is_utf8(line)}), context)
    return Decoded(b"".join(line if _is_utf8(line) else _recode(line, page) for line in lines), page)


def _recode(line: bytes, page: str) -> bytes:
    """A line that is mostly UTF-8 keeps its letters, and only its stray bytes are recoded."""
    text = line.decode(errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if sum(not letter.isascii() for letter in text) - strays < strays:
        return line.decode(page, "replace").encode()
    return _STRAY_BYTE.sub(
        lambda stray: stray[0].encode(errors="surrogateescape").decode(page, "replace"), text
    ).encode()


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero beside each ASCII character of the header.
    even, odd = content[0:200:2], content[1:200:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 > letters.count(0):
            return encoding
    return None


def _is_utf8(content: bytes) -> bool:
    if not content.isascii():
        try:
            content.decode()
        except UnicodeDecodeError:
            return False
    return True

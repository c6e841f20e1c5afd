"""Text in any usual encoding becomes UTF-8."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from turnus.base.errors import InputError
from turnus.base.text.code_pages import guess_code_page

# UTF-32 comes first, because its little-endian mark begins like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_LINE = re.compile(rb"[^\r\n]+[\r\n]*|[\r\n]+")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
# In cp1250 the ÓŁ of PÓŁNOC and the ÝŠ of VÝŠKOVÁ are valid UTF-8, for signs that no Latin word has.
_PAIR = rb"[\xcd\xd3\xda\xdd][\x8a\x8c-\x8f\x9a\x9c-\x9f\xa3\xaf\xb3\xbc\xbe\xbf]"
_UTF8_BY_CHANCE = re.compile(rb"(?<=[A-Z])%b|%b(?=[A-Za-z])" % (_PAIR, _PAIR))
_UTF8_BY_DESIGN = re.compile(rb"(?!%b)[\xc2-\xf4]" % _UTF8_BY_CHANCE.pattern)
_LINES_SAMPLED = 5000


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
    sample = islice((line for line in _lines(content) if not _is_utf8(line)), _LINES_SAMPLED)
    page = guess_code_page(b"".join(dict.fromkeys(sample)), context)
    utf8 = io.BytesIO()
    utf8.writelines(line if _is_utf8(line) else _recode(line, page) for line in _lines(content))
    return Decoded(utf8.getvalue(), page)


def _lines(content: bytes) -> Iterator[bytes]:
    return (match[0] for match in _LINE.finditer(content))


def _recode(line: bytes, page: str) -> bytes:
    """A line that is half UTF-8 or more keeps the words that are."""
    if _utf8_lead(line) < 0:
        return line.decode(page, "replace").encode()
    return _WORD.sub(lambda word: _recode_word(word[0], page), line)


def _recode_word(word: bytes, page: str) -> bytes:
    if _utf8_lead(word) <= 0:
        return word.decode(page, "replace").encode()
    return _STRAY_BYTE.sub(
        lambda stray: stray[0].encode(errors="surrogateescape").decode(page, "replace"),
        word.decode(errors="surrogateescape"),
    ).encode()


def _utf8_lead(content: bytes) -> int:
    """By how many its UTF-8 letters outnumber its stray bytes."""
    text = _UTF8_BY_CHANCE.sub(b"\xff", content).decode(errors="surrogateescape")
    return sum(not letter.isascii() for letter in text) - 2 * len(_STRAY_BYTE.findall(text))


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
    if content.isascii():
        return True
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return _UTF8_BY_DESIGN.search(content) is not None

"""Workbooks, and zips whose parts or headers have been tampered with."""

import io
import struct
import zipfile
import zlib

import openpyxl

from tests.imports.gtfs.small_feed import zip_of

SHEET = "xl/worksheets/sheet1.xml"


def workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def with_sheet_edited(content, old, new):
    parts = parts_of(content)
    assert old in parts[SHEET]
    return zip_of(parts | {SHEET: parts[SHEET].replace(old, new)})


def stating(content, name, size):
    """The zip, with the size and checksum of only the first `size` bytes stated for one member."""
    entry = content.rindex(name.encode()) - 46
    changed = bytearray(content)
    struct.pack_into("<I", changed, entry + 16, zlib.crc32(parts_of(content)[name][:size]))
    struct.pack_into("<I", changed, entry + 24, size)
    return bytes(changed)

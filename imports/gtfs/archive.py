"""The tables of a GTFS zip. Nothing is unpacked to disk."""

import io
import lzma
import zipfile
import zlib
from pathlib import PurePosixPath

from imports.gtfs.report import ImportReport
from imports.text.header import Column
from imports.text.table import Table, empty_table, read_table
from turnus.errors import InputError

MAX_TABLE_MB = 1024

# The columns that we read: those a table must have, then those it may have.
_COLUMNS = {
    "agency.txt": ("agency_name", "agency_id"),
    "routes.txt": ("route_id route_type", "agency_id route_short_name route_long_name route_color"),
    "stops.txt": ("stop_id stop_lat stop_lon", "stop_name parent_station"),
    "trips.txt": ("trip_id route_id service_id", "block_id shape_id"),
    "stop_times.txt": ("trip_id stop_id stop_sequence arrival_time departure_time", "shape_dist_traveled"),
    "calendar.txt": (
        "service_id monday tuesday wednesday thursday friday saturday sunday start_date end_date",
        "",
    ),
    "calendar_dates.txt": ("service_id date exception_type", ""),
    "frequencies.txt": ("trip_id start_time end_time headway_secs", ""),
    "shapes.txt": ("shape_id shape_pt_lat shape_pt_lon shape_pt_sequence", ""),
}
_REQUIRED = ("routes.txt", "stops.txt", "trips.txt", "stop_times.txt")
_DAMAGED = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    NotImplementedError,
)
_CONTEXT_BYTES = 200_000


class Archive:
    def __init__(self, content: bytes, file: str, report: ImportReport) -> None:
        self.file, self._report = file, report
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGED:
            cause = "is cut short or damaged" if content.startswith(b"PK") else "is not a zip file"
            raise InputError(f"{cause}; a GTFS feed is a zip of .txt tables", file=file) from None
        self._members = self._find_tables()
        # Files of one feed may differ in encoding, and those in UTF-8 show which letters to expect.
        self._context = "".join(
            self._read(name, _CONTEXT_BYTES).decode(errors="ignore")
            for name in ("agency.txt", "routes.txt", "stops.txt")
        )

    def table(self, name: str) -> Table:
        """An optional table that is absent or blank has no rows."""
        required, optional = _COLUMNS[name]
        columns = [Column(column, required=True) for column in required.split()]
        columns += map(Column, optional.split())
        content = self._read(name)
        if content.strip(b" \t\r\n\0\xef\xbb\xbf\xff\xfe"):
            table = read_table(content, columns, file=name, context=self._context)
        else:
            table = empty_table(columns, file=name)
        if name in _REQUIRED and table.rows.empty:
            raise InputError("has no rows", file=name)
        self._report.warnings += table.warnings
        return table

    def _read(self, name: str, size: int = -1) -> bytes:
        member = self._members.get(name)
        if member is None:
            return b""
        if member.file_size > MAX_TABLE_MB * 2**20:
            raise InputError(f"unpacks to more than the limit of {MAX_TABLE_MB} MB", file=name)
        if member.flag_bits & 1:
            raise InputError("has a password; zip the feed without one", file=self.file)
        try:
            with self._zip.open(member) as stream:
                return stream.read(member.file_size if size < 0 else size)
        except _DAMAGED as error:
            raise InputError(f"cannot be unpacked: {error}", file=name) from None

    def _find_tables(self) -> dict[str, zipfile.ZipInfo]:
        """The topmost folder that holds a feed, since people often zip the folder instead of its files."""
        folders: dict[PurePosixPath, dict[str, zipfile.ZipInfo]] = {}
        for member in self._zip.infolist():
            path = PurePosixPath(member.filename.replace("\\", "/").lower())
            name = path.name.partition(".")[0] + ".txt"
            if name in _COLUMNS and path.suffix in (".txt", ".csv") and "__macosx" not in path.parts:
                tables = folders.setdefault(path.parent, {})
                if name not in tables or path.name == name:
                    tables[name] = member
        feeds = [folder for folder, tables in folders.items() if all(name in tables for name in _REQUIRED)]
        if not feeds:
            raise InputError(self._explain_missing(max(folders.values(), key=len, default={})), file=self.file)
        depth = min(len(folder.parts) for folder in feeds)
        topmost = [folder for folder in feeds if len(folder.parts) == depth]
        if len(topmost) > 1:
            listed = ", ".join(map(str, topmost))
            raise InputError(f"holds several feeds ({listed}); zip one at a time", file=self.file)
        return folders[topmost[0]]

    def _explain_missing(self, found: dict[str, zipfile.ZipInfo]) -> str:
        inner = [name for name in self._zip.namelist() if name.lower().endswith(".zip")]
        if inner and not found:
            return f"holds another zip, {inner[0]}, and no feed of its own; unpack it and use that one"
        return f"has no {', '.join(name for name in _REQUIRED if name not in found)}, which a GTFS feed needs"

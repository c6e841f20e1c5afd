"""`gtfs.zip`: the user's feed, with the schedule's blocks in `block_id`."""

from collections.abc import Iterator

from scheduling.engine.result import Result
from scheduling.exports.feed.assignment import Assignment
from scheduling.exports.feed.frequencies import expanded_tables
from scheduling.exports.feed.original import Cells, OriginalFeed, WholeTable
from scheduling.exports.feed.overlaps import STOP_TIME_KEYS, overlapping_trips, without_waits
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.feed.tables import table_bytes, zip_bytes
from scheduling.exports.feed.warnings import export_warnings

WARNINGS_FILE = "turnus-warnings.md"  # not .txt, which would pass for a table


def gtfs_zip(result: Result, feed: SourceFeed) -> bytes:
    """Calendars stay as they are. On any day a block is some of its trips, so it never overlaps itself."""
    original = OriginalFeed(feed.content, feed.data.name)
    assignment = Assignment(result.schedule, feed, original, keep_ids=result.audit is not None)
    trips = original.whole_table("trips.txt", ("route_id", "service_id", "trip_id", "block_id"))
    assert trips is not None
    changed: dict[str, bytes | None] = {"trips.txt": table_bytes(trips.header, _trips(trips, assignment))}
    if assignment.departures:
        changed |= expanded_tables(original, assignment.departures)
    if pairs := overlapping_trips(result.schedule, feed.data):
        stop_times = original.whole_table("stop_times.txt", STOP_TIME_KEYS, changed.get("stop_times.txt"))
        assert stop_times is not None
        ids = assignment.trip_ids
        changed["stop_times.txt"] = without_waits(stop_times, [(ids[first], ids[second]) for first, second in pairs])
    changed[WARNINGS_FILE] = _warnings(result, feed)
    names = dict.fromkeys([*original.names, WARNINGS_FILE])
    files = ((name, changed[name] if name in changed else original.content(name)) for name in names)
    return zip_bytes((name, content) for name, content in files if content is not None)


def _warnings(result: Result, feed: SourceFeed) -> bytes | None:
    """Returns each warning with all its cases, since a download has no other way to warn."""
    sections = [
        f"Warning: {text}\n\n" + "".join(f"- {case}\n" for case in cases)
        for text, cases in export_warnings(result, feed.data)
    ]
    return "\n".join(sections).encode() or None


def _trips(table: WholeTable, assignment: Assignment) -> Iterator[Cells]:
    seen = set()
    for keys, cells in table.rows():
        trip_id = keys["trip_id"]
        if trip_id in seen:
            continue
        seen.add(trip_id)
        if trip_id in assignment.departures:
            # An unserved departure gets no block: the template's would overlap itself.
            for new_id, _ in assignment.departures[trip_id]:
                yield table.changed(cells, trip_id=new_id, block_id=assignment.block_of.get(new_id, ""))
        elif trip_id in assignment.block_of:
            yield table.changed(cells, block_id=assignment.block_of[trip_id])
        else:
            yield cells

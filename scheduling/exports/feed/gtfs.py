"""`gtfs.zip`: the user's feed, with the schedule's blocks in `block_id`."""

from collections.abc import Iterator

from scheduling.engine.result import Result
from scheduling.exports.feed.assignment import Assignment
from scheduling.exports.feed.conflicts import contradicted_links, export_warning
from scheduling.exports.feed.frequencies import expanded_tables
from scheduling.exports.feed.original import Cells, OriginalFeed, WholeTable
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.feed.tables import table_bytes, zip_bytes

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
    changed[WARNINGS_FILE] = _warnings(result, feed)
    names = dict.fromkeys([*original.names, WARNINGS_FILE])
    files = ((name, changed[name] if name in changed else original.content(name)) for name in names)
    return zip_bytes((name, content) for name, content in files if content is not None)


def _warnings(result: Result, feed: SourceFeed) -> bytes | None:
    """Returns a list of the links that the blocks contradict, since a download has no other way to warn."""
    links = contradicted_links(result, feed.data)
    listed = "".join(f"- `{first}` to `{second}`\n" for first, second in links)
    return f"Warning: {export_warning(links)}\n\n{listed}".encode() if links else None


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

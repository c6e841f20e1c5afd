"""Waits at first and last stops that would make two trips of an exported block overlap.

MobilityData's validator counts a trip from its first arrival to its last departure. It lets two trips overlap only if
the second begins with the arrival and departure that the first ends with.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from imports.gtfs.feed_data import FeedData
from imports.gtfs.transfers import Link
from imports.gtfs.waits import Wait, end_calls
from scheduling.engine.schedule import Kind, Schedule
from scheduling.exports.feed.original import Cells, WholeTable
from scheduling.exports.feed.tables import table_bytes
from turnus.base.text.table import Table

STOP_TIME_KEYS = ("trip_id", "stop_sequence", "arrival_time", "departure_time")


def overlapping_trips(schedule: Schedule, feed: FeedData) -> list[Link]:
    """Returns the consecutive trips of a block whose waits overlap, since the problem did not count them."""
    columns = feed.trips[["trip_id", "source_trip_id", "departure", "arrival"]].itertuples(index=False)
    first_call, last_call = {}, {}
    for trip_id, source, departure, arrival in columns:
        wait = feed.waits.get(source, Wait())
        first_call[trip_id], last_call[trip_id] = (departure - wait.before, departure), (arrival, arrival + wait.after)
    return [
        (first, second)
        for block in schedule.blocks
        for first, second in pairwise(trip.trip_id for trip in block.of_kind(Kind.TRIP))
        if last_call[first][1] > first_call[second][0] and last_call[first] != first_call[second]
    ]


def without_waits(stop_times: WholeTable, pairs: Sequence[Link]) -> bytes:
    """Returns stop_times.txt with no wait between the trips of each pair. Passengers' times stay."""
    keys = stop_times.keys
    firsts, seconds = {first for first, _ in pairs}, {second for _, second in pairs}
    begins, ends = (
        calls.rows.set_index("trip_id")["stop_sequence"].to_dict()
        for calls in end_calls(Table("stop_times.txt", keys[keys["trip_id"].isin(firsts | seconds)]))
    )

    def rows() -> Iterator[Cells]:
        for call, cells in stop_times.rows():
            trip_id, sequence, arrival, departure = (call[key] for key in STOP_TIME_KEYS)
            if trip_id in firsts and sequence == ends[trip_id] and arrival and departure:
                yield stop_times.changed(cells, departure_time=arrival)
            elif trip_id in seconds and sequence == begins[trip_id] and arrival and departure:
                yield stop_times.changed(cells, arrival_time=departure)
            else:
                yield cells

    return table_bytes(stop_times.header, rows())

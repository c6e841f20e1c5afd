"""Which block each trip gets, in ids that the feed has room for. GTFS and TODS share it."""

from collections import defaultdict
from typing import NamedTuple

from scheduling.engine.schedule import Schedule
from scheduling.exports.feed.ids import unused_ids
from scheduling.exports.feed.original import OriginalFeed
from scheduling.exports.feed.source import SourceFeed, block_of_trip


class Departure(NamedTuple):
    """One run of a frequency-based trip, which becomes a trip of its own."""

    trip_id: str
    time: int


class Assignment:
    def __init__(self, schedule: Schedule, feed: SourceFeed, original: OriginalFeed, *, keep_ids: bool = False) -> None:
        """`keep_ids` is for an audit, whose blocks are the feed's own."""
        scheduled, rows = block_of_trip(schedule), original.table("trips.txt").rows
        templates = feed.templates(scheduled)
        expanded = feed.data.trips[feed.data.trips["source_trip_id"].isin(templates)]
        # The importer keeps a departure's id clear only of the trips that it imports.
        renamed = unused_ids(list(expanded["trip_id"]), set(rows["trip_id"]))
        rewritten = {*feed.trips(scheduled)["source_trip_id"]}
        staying = set(rows["block_id"][~rows["trip_id"].isin(rewritten)])

        self.block_ids = unused_ids([block.id for block in schedule.blocks], () if keep_ids else staying)
        self.trip_ids = {trip_id: renamed.get(trip_id, trip_id) for trip_id in scheduled}
        self.block_of = {self.trip_ids[trip_id]: self.block_ids[block] for trip_id, block in scheduled.items()}
        departures = defaultdict(list)
        for trip_id, template, time in expanded[["trip_id", "source_trip_id", "departure"]].itertuples(index=False):
            departures[template].append(Departure(renamed[trip_id], int(time)))
        self.departures: dict[str, list[Departure]] = dict(departures)  # by the frequency-based trip
        self.taken_block_ids = staying | set(self.block_ids.values())
        self.taken_trip_ids = {*rows["trip_id"], *renamed.values()}

"""The feed that a problem was made from, and what a schedule means for its trips and days."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

import pandas as pd

from imports.gtfs.feed_data import FeedData
from scheduling.engine.schedule import Kind, Schedule


@dataclass(frozen=True, eq=False)
class SourceFeed:
    content: bytes  # the zip, as the user gave it
    data: FeedData  # with at least the trips of the scheduled day

    def trips(self, trip_ids: Collection[str]) -> pd.DataFrame:
        return self.data.trips[self.data.trips["trip_id"].isin(trip_ids)]

    def templates(self, trip_ids: Collection[str]) -> set[str]:
        """The frequency-based trips that some of these trips are departures of."""
        trips = self.trips(trip_ids)
        return set(trips["source_trip_id"][trips["source_trip_id"] != trips["trip_id"]])

    def days(self, schedule: Schedule) -> tuple[list[date], list[date]]:
        """The days on which all the scheduled trips run, and those on which only some do."""
        services = [set(self.data.services[name]) for name in set(self.trips(block_of_trip(schedule))["service_id"])]
        if not services:
            return [], []
        whole = set.intersection(*services)
        return sorted(whole), sorted(set.union(*services) - whole)


def block_of_trip(schedule: Schedule) -> dict[str, str]:
    return {trip.trip_id: block.id for block in schedule.blocks for trip in block.of_kind(Kind.TRIP)}

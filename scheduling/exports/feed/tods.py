"""`tods.zip`: TODS 2 supplement files that add the empty runs and garages to `gtfs.zip`."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from scheduling.engine.result import Result
from scheduling.engine.schedule import Kind
from scheduling.exports.feed.assignment import Assignment
from scheduling.exports.feed.empty_runs import EmptyRun, SiteStop, Stops, empty_runs
from scheduling.exports.feed.ids import unused_ids
from scheduling.exports.feed.original import OriginalFeed
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.feed.tables import SERVICE_ADDED, Row, table_bytes, zip_bytes
from turnus.base.clock import format_clock

DEADHEADS = "deadheads"  # the route of all empty runs, and the name of their services

# The standard leaves the words open. These are the ones in its examples.
_TRIP_TYPES = {Kind.PULL_OUT: "pull-out", Kind.DEADHEAD: "deadhead", Kind.PULL_IN: "pull-back"}
_BUS_ROUTE_TYPE = 3


class BlockedTrip(NamedTuple):
    route_id: str
    service_id: str
    trip_id: str
    block_id: str


class EmptyService(NamedTuple):
    """Empty runs that have the same dates."""

    name: str
    dates: Sequence[date]
    runs: Sequence[EmptyRun]


@dataclass(frozen=True)
class Operations:
    """What a supplement adds to a feed."""

    trips: Sequence[BlockedTrip]
    services: Sequence[EmptyService]
    sites: Sequence[SiteStop]
    block_ids: Mapping[str, str]  # the exported id of each block that an empty run names
    taken_trip_ids: Collection[str]
    taken_block_ids: Collection[str]


class DayExport:
    """One day's schedule in the ids and stops of its feed."""

    def __init__(self, result: Result, feed: SourceFeed) -> None:
        original, schedule = OriginalFeed(feed.content, feed.data.name), result.schedule
        self.assignment = assignment = Assignment(schedule, feed, original, keep_ids=result.audit is not None)
        self.stops = Stops(result.problem, feed, set(original.table("stops.txt").rows["stop_id"]))
        self.runs = [run for block in schedule.blocks for run in empty_runs(block, self.stops)]
        self.dates = feed.days(schedule)[0]
        ids = assignment.trip_ids
        operations = Operations(
            trips=[
                BlockedTrip(route_id, service_id, ids[name], assignment.block_of[ids[name]])
                for route_id, service_id, name in feed.trips(ids)[["route_id", "service_id", "trip_id"]].to_numpy()
            ],
            services=[EmptyService(DEADHEADS, self.dates, self.runs)],
            sites=self.stops.sites,
            block_ids=assignment.block_ids,
            taken_trip_ids=assignment.taken_trip_ids,
            taken_block_ids=assignment.taken_block_ids,
        )
        self.supplement = Supplement(operations, original)


def tods_zip(result: Result, feed: SourceFeed) -> bytes:
    return zip_bytes(DayExport(result, feed).supplement.files())


def supplement_zip(operations: Operations, feed: OriginalFeed) -> bytes:
    return zip_bytes(Supplement(operations, feed).files())


class Supplement:
    """The supplement files, and the ids that they give."""

    def __init__(self, operations: Operations, feed: OriginalFeed) -> None:
        self._operations = operations
        self._routes = feed.table("routes.txt").rows
        self._runs = [run for service in operations.services for run in service.runs]

        self._route_id = unused_ids([DEADHEADS], set(self._routes["route_id"]))[DEADHEADS]
        self._trip_ids = unused_ids([run.name for run in self._runs], operations.taken_trip_ids)
        self._early_block_ids = unused_ids(
            [dated(run.block_id, run.days_before) for run in self._runs if run.days_before], operations.taken_block_ids
        )
        self._feed_service_ids = feed.service_ids()
        self._dates: dict[str, list[date]] = {}
        self._service_ids: dict[str, str] = {}
        self.add_services(
            (name, dates, days_before)
            for name, dates, runs in operations.services
            for days_before in sorted({run.days_before for run in runs})
        )

    def add_services(self, services: Iterable[tuple[str, Sequence[date], int]]) -> None:
        """Adds a service for each name, which runs that many days before its dates."""
        added = {dated(name, before): [day - timedelta(before) for day in dates] for name, dates, before in services}
        self._dates |= added
        self._service_ids |= unused_ids(added, self._feed_service_ids)

    def service_id(self, name: str, days_before: int) -> str:
        return self._service_ids[dated(name, days_before)]

    def trip_id(self, run: EmptyRun) -> str:
        return self._trip_ids[run.name]

    def files(self) -> list[tuple[str, bytes]]:
        tables = {
            "routes": ("route_id agency_id route_long_name route_type", self.routes()),
            "stops": ("stop_id stop_name stop_lat stop_lon location_type TODS_location_type", self.stops()),
            "calendar_dates": ("service_id date exception_type", self.calendar_dates()),
            "trips": ("route_id service_id trip_id block_id TODS_trip_type", self.trips()),
            "stop_times": ("trip_id arrival_time departure_time stop_id stop_sequence", self.stop_times()),
        }
        return [(f"{name}_supplement.txt", table_bytes(head.split(), rows)) for name, (head, rows) in tables.items()]

    def routes(self) -> Iterator[Row]:
        scheduled = {trip.route_id for trip in self._operations.trips}
        agencies = self._routes["agency_id"][self._routes["route_id"].isin(scheduled)]
        yield self._route_id, next(iter(agencies.mode()), ""), "Deadheads", _BUS_ROUTE_TYPE

    def stops(self) -> Iterator[Row]:
        for stop_id, location_type, place in self._operations.sites:
            yield stop_id, place.name, f"{place.lat:.6f}", f"{place.lon:.6f}", 0, location_type

    def calendar_dates(self) -> Iterator[Row]:
        for name, dates in self._dates.items():
            for day in dates:
                yield self._service_ids[name], f"{day:%Y%m%d}", SERVICE_ADDED

    def trips(self) -> Iterator[Row]:
        """The scheduled trips' blocks are repeated, so that a day's supplement also fits the feed as it was."""
        for trip in self._operations.trips:
            yield *trip, ""
        for name, _, runs in self._operations.services:
            for run in runs:
                service_id = self.service_id(name, run.days_before)
                yield self._route_id, service_id, self.trip_id(run), self.block_id(run), _TRIP_TYPES[run.kind]

    def stop_times(self) -> Iterator[Row]:
        for run in self._runs:
            for sequence, (stop_id, time) in enumerate(((run.from_stop, run.start), (run.to_stop, run.end)), 1):
                yield self.trip_id(run), format_clock(time), format_clock(time), stop_id, sequence

    def block_id(self, run: EmptyRun) -> str:
        """The block of the same id on the day before is another bus's work, and may still be on the road."""
        if run.days_before:
            return self._early_block_ids[dated(run.block_id, run.days_before)]
        return self._operations.block_ids[run.block_id]


def dated(name: str, days_before: int) -> str:
    return name + "-eve" * days_before

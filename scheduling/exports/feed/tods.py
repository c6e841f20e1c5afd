"""`tods.zip`: TODS 2 supplement files that add the empty runs and garages to `gtfs.zip`."""

from collections.abc import Iterator
from datetime import timedelta

from scheduling.engine.result import Result
from scheduling.engine.schedule import Kind
from scheduling.exports.feed.assignment import Assignment
from scheduling.exports.feed.empty_runs import EmptyRun, Stops, empty_runs
from scheduling.exports.feed.ids import unused_ids
from scheduling.exports.feed.original import OriginalFeed
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.feed.tables import Row, table_bytes, zip_bytes
from turnus.base.clock import format_clock

# The standard leaves the words open. These are the ones in its examples.
_TRIP_TYPES = {Kind.PULL_OUT: "pull-out", Kind.DEADHEAD: "deadhead", Kind.PULL_IN: "pull-back"}
_BUS_ROUTE_TYPE = 3
_SERVICE_ADDED = 1


def tods_zip(result: Result, feed: SourceFeed) -> bytes:
    supplement = _Supplement(result, feed)
    tables = {
        "routes": ("route_id agency_id route_long_name route_type", supplement.routes()),
        "stops": ("stop_id stop_name stop_lat stop_lon location_type TODS_location_type", supplement.stops()),
        "calendar_dates": ("service_id date exception_type", supplement.calendar_dates()),
        "trips": ("route_id service_id trip_id block_id TODS_trip_type", supplement.trips()),
        "stop_times": ("trip_id arrival_time departure_time stop_id stop_sequence", supplement.stop_times()),
    }
    return zip_bytes(
        (f"{name}_supplement.txt", table_bytes(header.split(), rows)) for name, (header, rows) in tables.items()
    )


class _Supplement:
    def __init__(self, result: Result, feed: SourceFeed) -> None:
        original, schedule = OriginalFeed(feed.content, feed.data.name), result.schedule
        self._assignment = Assignment(schedule, feed, original, keep_ids=result.audit is not None)
        self._scheduled = feed.trips(self._assignment.trip_ids)
        self._days, _ = feed.days(schedule)
        self._routes = original.table("routes.txt").rows
        self._stops = Stops(result.problem, feed, set(original.table("stops.txt").rows["stop_id"]))
        self._runs = [run for block in schedule.blocks for run in empty_runs(block, self._stops)]

        self._route_id = unused_ids(["deadheads"], set(self._routes["route_id"]))["deadheads"]
        self._trip_ids = unused_ids([run.name for run in self._runs], self._assignment.taken_trip_ids)
        self._early_block_ids = unused_ids(
            [_dated(run.block_id, run.days_before) for run in self._runs if run.days_before],
            self._assignment.taken_block_ids,
        )
        services = {run.days_before: _dated("deadheads", run.days_before) for run in self._runs}
        tables = ("trips.txt", "calendar.txt", "calendar_dates.txt")
        free = unused_ids(
            services.values(), {id_ for name in tables for id_ in original.table(name).rows["service_id"]}
        )
        self._service_ids = {days_before: free[name] for days_before, name in sorted(services.items())}

    def routes(self) -> Iterator[Row]:
        agencies = self._routes["agency_id"][self._routes["route_id"].isin(self._scheduled["route_id"])]
        yield self._route_id, next(iter(agencies.mode()), ""), "Deadheads", _BUS_ROUTE_TYPE

    def stops(self) -> Iterator[Row]:
        for stop_id, location_type, place in self._stops.sites:
            yield stop_id, place.name, f"{place.lat:.6f}", f"{place.lon:.6f}", 0, location_type

    def calendar_dates(self) -> Iterator[Row]:
        for days_before, service_id in self._service_ids.items():
            for day in self._days:
                yield service_id, f"{day - timedelta(days_before):%Y%m%d}", _SERVICE_ADDED

    def trips(self) -> Iterator[Row]:
        """The scheduled trips' blocks are repeated, so that the supplement also fits the feed as it was."""
        for route_id, service_id, name in self._scheduled[["route_id", "service_id", "trip_id"]].to_numpy():
            trip_id = self._assignment.trip_ids[name]
            yield route_id, service_id, trip_id, self._assignment.block_of[trip_id], ""
        for run in self._runs:
            service_id = self._service_ids[run.days_before]
            yield self._route_id, service_id, self._trip_ids[run.name], self._block_id(run), _TRIP_TYPES[run.kind]

    def stop_times(self) -> Iterator[Row]:
        for run in self._runs:
            for sequence, (stop_id, time) in enumerate(((run.from_stop, run.start), (run.to_stop, run.end)), 1):
                yield self._trip_ids[run.name], format_clock(time), format_clock(time), stop_id, sequence

    def _block_id(self, run: EmptyRun) -> str:
        """The block of the same id on the day before is another bus's work, and may still be on the road."""
        if run.days_before:
            return self._early_block_ids[_dated(run.block_id, run.days_before)]
        return self._assignment.block_ids[run.block_id]


def _dated(name: str, days_before: int) -> str:
    return name + "-eve" * days_before

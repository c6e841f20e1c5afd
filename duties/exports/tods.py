"""`duties-tods.zip`: the schedule's TODS supplement, and its duties as `run_events.txt`."""

from collections.abc import Iterator
from typing import NamedTuple

from duties.engine.result import Duty, DutyResult, Event, EventKind
from scheduling.engine.result import Result
from scheduling.engine.schedule import Kind
from scheduling.exports.feed.empty_runs import days_before_service
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.feed.tables import Row, table_bytes, zip_bytes
from scheduling.exports.feed.tods import DayExport, dated
from turnus.base.clock import DAY, format_clock

_SERVICE = "duties"
_COLUMNS = (
    "service_id run_id event_sequence piece_id block_id job_type event_type trip_id "
    "start_location start_time end_location end_time"
)
# The standard leaves the words open.
_JOB_TYPE = "Operator"
_EVENT_TYPES = {
    EventKind.SIGN_ON: "Sign-on",
    EventKind.PULL_OUT: "Pull-out",
    EventKind.TRIP: "Trip",
    EventKind.DEADHEAD: "Deadhead",
    EventKind.PULL_IN: "Pull-back",
    EventKind.CHARGE: "Charging",
    EventKind.WAIT: "Layover",
    EventKind.REST: "Break",
    EventKind.SPLIT: "Split",
    EventKind.TRAVEL: "Travel",
    EventKind.SIGN_OFF: "Sign-off",
}


class _RunEvent(NamedTuple):
    """An event in the ids and stops of the feed. Only a leg has a block."""

    kind: EventKind
    from_stop: str
    to_stop: str
    start: int
    end: int
    block: str = ""  # as the schedule calls it
    block_id: str = ""
    trip_id: str = ""


_Legs = dict[tuple[str, str, int, str], _RunEvent]  # by block, kind, start and trip


def duties_tods_zip(duties: DutyResult, blocks: Result, feed: SourceFeed) -> bytes:
    """Returns the zip. `blocks` has the schedule that the duties drive, and `feed` its trips."""
    export = DayExport(blocks, feed)
    days_before = {days_before_service(event.start) for duty in duties.duties for event in duty.events}
    export.supplement.add_services((_SERVICE, export.dates, days) for days in sorted(days_before))
    legs = _legs(blocks, export)
    rows = (row for duty in duties.duties for row in _rows(duty, legs, export))
    return zip_bytes([*export.supplement.files(), ("run_events.txt", table_bytes(_COLUMNS.split(), rows))])


def _legs(blocks: Result, export: DayExport) -> _Legs:
    """Returns every trip, session and empty run. A trip has its passengers' times, which are those of the feed."""
    trips, ids, stops = blocks.problem.trips, export.assignment, export.stops
    times = zip(trips.passenger_departure.tolist(), trips.passenger_arrival.tolist(), strict=True)
    timetabled = dict(zip(trips.ids, times, strict=True))
    legs = {}
    for block in blocks.schedule.blocks:
        for row in block.of_kind(Kind.TRIP, Kind.CHARGE):
            start, end = timetabled.get(row.trip_id, (row.start, row.end))
            names = block.id, ids.block_ids[block.id], ids.trip_ids.get(row.trip_id, "")
            event = _RunEvent(EventKind(row.kind), stops.start_of(row), stops.end_of(row), start, end, *names)
            legs[block.id, row.kind.value, row.start, row.trip_id] = event
    for run in export.runs:
        if run.end > run.start:
            start, end = run.start - run.days_before * DAY, run.end - run.days_before * DAY
            names = run.block_id, export.supplement.block_id(run), export.supplement.trip_id(run)
            event = _RunEvent(EventKind(run.kind), run.from_stop, run.to_stop, start, end, *names)
            legs[run.block_id, run.kind.value, start, ""] = event
    return legs


def _rows(duty: Duty, legs: _Legs, export: DayExport) -> Iterator[Row]:
    """Yields the duty's rows. A piece, as TODS counts them, lasts until the driver changes bus or takes a split."""
    piece, on_block = 0, ""
    for sequence, event in enumerate(_run_events(duty.events, legs), 1):
        if event.kind is EventKind.SPLIT:
            on_block = ""
        elif event.block and event.block != on_block:
            piece, on_block = piece + 1, event.block
        days = days_before_service(event.start)
        yield (
            *(export.supplement.service_id(_SERVICE, days), dated(duty.id, days), sequence),
            *(f"{duty.id}-{piece}" if event.block else "", event.block_id),
            *(_JOB_TYPE, _EVENT_TYPES[event.kind], event.trip_id),
            *(event.from_stop, format_clock(event.start + days * DAY)),
            *(event.to_stop, format_clock(event.end + days * DAY)),
        )


def _run_events(events: tuple[Event, ...], legs: _Legs) -> Iterator[_RunEvent]:
    """Yields the events, each from the stop at which the one before it ended."""
    found = [legs[e.block, e.kind.value, e.start, e.trip_id] if e.kind.is_leg else None for e in events]
    home = stop = next(leg.from_stop for leg in found if leg)
    time = events[0].start
    for index, (event, leg) in enumerate(zip(events, found, strict=True)):
        if leg is None:
            next_stop = next((later.from_stop for later in found[index:] if later), home)
            to_stop = next_stop if event.kind is EventKind.TRAVEL else stop
            leg = _RunEvent(event.kind, stop, to_stop, event.start, event.end)
        elif leg.from_stop != stop:  # another platform of the same terminal
            yield _RunEvent(EventKind.TRAVEL, stop, leg.from_stop, time, leg.start)
        yield leg
        stop, time = leg.to_stop, leg.end

"""The tables of a plan of duties, which the CSV files and the workbook share."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from duties.engine.figures import overtime, seconds_of, top_up
from duties.engine.result import DutyResult, EventKind
from scheduling.exports.worksheet import DECIMAL, TIME, WHOLE, Field, Value
from turnus.base.cells import csv_text
from turnus.base.clock import format_clock

Rows = Iterator[tuple[Value, ...]]


class Table(NamedTuple):
    """Times in the rows are seconds, and lengths are minutes."""

    title: str
    columns: dict[str, Field]  # by their names in the CSV file
    rows: Callable[[DutyResult], Rows]

    def csv(self, result: DutyResult) -> str:
        return csv_text(list(self.columns), (list(record.values()) for record in self.records(result)))

    def records(self, result: DutyResult) -> Iterator[dict[str, Value]]:
        """Yields each row by the names of its columns, with times as `HH:MM:SS`."""
        for row in self.rows(result):
            yield {name: _written(value, field) for (name, field), value in zip(self.columns.items(), row, strict=True)}


def _written(value: Value, field: Field) -> Value:
    if value is None or isinstance(value, str):
        return value
    if field.format == TIME:
        return format_clock(int(value))
    number = round(float(value), 3)
    return int(number) if number.is_integer() else number


def _minutes(**headings: str) -> dict[str, Field]:
    return {f"{key}_minutes": Field(f"{heading}, min", DECIMAL) for key, heading in headings.items()}


def _names(result: DutyResult) -> dict[str, str]:
    return {place.id: place.name for place in result.problem.places}


def _duties(result: DutyResult) -> Rows:
    names, rules = _names(result), result.problem.rules
    for duty in result.duties:
        origin, destination = duty.events[0].from_place, duty.events[-1].to_place
        lengths = (duty.spread, duty.work, duty.driving, duty.paid, top_up(duty, rules), overtime(duty, rules))
        lengths_off_the_bus = (seconds_of(duty, EventKind.REST), seconds_of(duty, EventKind.SPLIT), duty.travel)
        yield (
            *(duty.id, duty.type, duty.sign_on, duty.sign_off, origin, destination, names[origin], names[destination]),
            ", ".join(dict.fromkeys(event.block for event in duty.events if event.block)),
            ", ".join(dict.fromkeys(event.route for event in duty.events if event.route)),
            *(seconds / 60 for seconds in (*lengths, *lengths_off_the_bus)),
            *(duty.changes, duty.splits, duty.cost),
        )


def _events(result: DutyResult) -> Rows:
    names = _names(result)
    for duty in result.duties:
        for sequence, event in enumerate(duty.events, 1):
            yield (
                *(duty.id, sequence, event.kind.value, event.start, event.end),
                *(event.from_place, event.to_place, names[event.from_place], names[event.to_place]),
                *(event.block, event.route, event.trip_id, event.unpaid / 60),
            )


def _uncovered(result: DutyResult) -> Rows:
    for index, rule, reason in result.uncovered:
        piece = result.problem.pieces[index]
        origin, destination = result.problem.places[piece.origin], result.problem.places[piece.destination]
        yield (
            *(piece.block, piece.start, piece.end, origin.id, destination.id, origin.name, destination.name),
            *(piece.driving / 60, str(rule), reason),
        )


_DUTY, _BLOCK = {"duty_id": Field("Duty", width=9)}, {"block_id": Field("Block", width=10)}
_PERIOD = {"start": Field("Start", TIME, 11), "end": Field("End", TIME, 11)}
_PLACES = {
    "from_place": Field("From, id"),
    "to_place": Field("To, id"),
    "from_name": Field("From", width=30),
    "to_name": Field("To", width=30),
}
DUTIES = Table(
    "Duties",
    _DUTY
    | {"type": Field("Type"), "sign_on": Field("Signs on", TIME), "sign_off": Field("Signs off", TIME)}
    | _PLACES
    | {"blocks": Field("Blocks", width=24), "routes": Field("Routes", width=24)}
    | _minutes(spread="Spread", work="Work", driving="Driving", paid="Paid", top_up="Top-up", overtime="Overtime")
    | _minutes(rest="Rest", split="Split", travel="Travel")
    | {"changes": Field("Changes of bus", WHOLE), "splits": Field("Splits", WHOLE), "cost": Field("Cost", DECIMAL)},
    _duties,
)
EVENTS = Table(
    "Duty events",
    _DUTY
    | {"sequence": Field("Step", WHOLE, 9), "kind": Field("Event")}
    | _PERIOD
    | _PLACES
    | _BLOCK
    | {"route": Field("Route", width=10), "trip_id": Field("Trip", width=24)}
    | _minutes(unpaid="Unpaid"),
    _events,
)
UNCOVERED = Table(
    "Without a driver",
    _BLOCK
    | _PERIOD
    | _PLACES
    | _minutes(driving="Driving")
    | {"rule": Field("Rule"), "reason": Field("Reason", width=100)},
    _uncovered,
)

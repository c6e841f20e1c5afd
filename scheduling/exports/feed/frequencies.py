"""A frequency-based trip has one `block_id` for all its departures, so each becomes a trip of its own."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from math import prod

import pandas as pd

from imports.gtfs.fields import DAY_SECONDS, parse_count
from scheduling.exports.feed.assignment import Departure
from scheduling.exports.feed.original import Cells, OriginalFeed, WholeTable
from scheduling.exports.feed.tables import table_bytes
from turnus.base import limits
from turnus.base.clock import format_clock, parse_clock
from turnus.base.errors import InputError

Departures = Mapping[str, list[Departure]]

_TIMES = ("arrival_time", "departure_time")
_IN_SEAT_TRANSFERS = ("4", "5")
# The other tables that can name a trip: the columns that do, and those that decide how a row is copied.
_REFERENCES = {
    "transfers.txt": (("from_trip_id", "to_trip_id"), ("transfer_type",)),
    "attributions.txt": (("trip_id",), ("attribution_id",)),
    "translations.txt": (("record_id",), ("table_name",)),
}


def expanded_tables(original: OriginalFeed, departures: Departures) -> dict[str, bytes | None]:
    """The tables besides trips.txt that change. None stands for one that has no rows left."""
    stop_times = original.whole_table("stop_times.txt", ("trip_id", "stop_sequence", *_TIMES))
    frequencies = original.whole_table("frequencies.txt", ("trip_id",))
    assert stop_times is not None
    assert frequencies is not None
    _check_size("stop_times.txt", stop_times.keys[["trip_id"]], departures, limits.MAX_POINT_ROWS)
    kept = [cells for keys, cells in frequencies.rows() if keys["trip_id"] not in departures]
    tables = {
        "stop_times.txt": table_bytes(stop_times.header, _stop_times(stop_times, departures)),
        "frequencies.txt": table_bytes(frequencies.header, kept) if kept else None,
    }
    for name, (columns, others) in _REFERENCES.items():
        table = original.whole_table(name, (*columns, *others))
        if table and table.keys[list(columns)].isin(list(departures)).to_numpy().any():
            _check_size(name, table.keys[list(columns)], departures, limits.MAX_TABLE_ROWS)
            tables[name] = table_bytes(table.header, _references(table, columns, departures))
    return tables


def _check_size(name: str, trip_ids: pd.DataFrame, departures: Departures, limit: int) -> None:
    copies = {trip_id: len(runs) for trip_id, runs in departures.items()}
    rows = sum(prod(copies.get(trip_id, 1) for trip_id in row) for row in trip_ids.to_numpy())
    if rows > limit:
        cause = f"would have {rows:,} rows with a trip for each departure, and the limit is {limit:,}"
        raise InputError(f"{cause}; schedule fewer frequency-based routes at a time", file=name)


def _stop_times(table: WholeTable, departures: Departures) -> Iterator[Cells]:
    calls: dict[str, dict[int, tuple[dict[str, int], Cells]]] = defaultdict(dict)
    for keys, cells in table.rows():
        if keys["trip_id"] in departures:
            times = {column: parse_clock(keys[column]) for column in _TIMES if keys[column]}
            calls[keys["trip_id"]].setdefault(parse_count(keys["stop_sequence"]), (times, cells))
        else:
            yield cells
    for template, by_sequence in calls.items():
        ordered = [by_sequence[sequence] for sequence in sorted(by_sequence)]
        first = next(times.get("departure_time", times.get("arrival_time", 0)) for times, _ in ordered if times)
        for departure, (times, cells) in product(departures[template], ordered):
            moved = {column: _moved(time - first, departure) for column, time in times.items()}
            yield table.changed(cells, trip_id=departure.trip_id, **moved)


def _moved(offset: int, departure: Departure) -> str:
    if offset < -DAY_SECONDS / 2:  # the template's clock starts again at midnight
        offset += DAY_SECONDS
    return format_clock(max(departure.time + offset, 0))


def _references(table: WholeTable, columns: tuple[str, ...], departures: Departures) -> Iterator[Cells]:
    for keys, cells in table.rows():
        named = [column for column in columns if keys[column] in departures]
        if not named or keys.get("table_name", "trips") not in ("trips", "stop_times"):
            yield cells
        elif keys.get("transfer_type") not in _IN_SEAT_TRANSFERS:  # the blocks now say which trip a bus runs next
            for chosen in product(*(departures[keys[column]] for column in named)):
                values = {column: departure.trip_id for column, departure in zip(named, chosen, strict=True)}
                if keys.get("attribution_id"):
                    values["attribution_id"] = f"{keys['attribution_id']}-{chosen[0].trip_id}"
                yield table.changed(cells, **values)

"""stop_times.txt boiled down to one row a trip: its ends, its times and the stops between."""

import numpy as np
import pandas as pd

from imports.gtfs.fields import (
    DAY_SECONDS,
    parse_count,
    parse_optional_number,
    parse_optional_time,
    skip_rows,
)
from imports.gtfs.report import ImportReport
from imports.gtfs.routes import cite_trips
from imports.plausibility.calls import check_calls
from turnus.base.errors import InputError
from turnus.base.text.table import Table


def time_trips(table: Table, trips: pd.DataFrame, stops: pd.DataFrame, report: ImportReport) -> pd.DataFrame:
    """The trips that can be run, with from_stop, to_stop, departure, arrival, stated_length and pattern.

    A pattern is a tuple of positions in `stops`. The stated length is in the feed's own unit, or NaN.
    """
    calls = check_calls(_calls(table, trips, stops, report), table.rows, trips, stops, report)
    summary = _summarise(calls).reindex(range(len(trips))).set_axis(trips.index)
    trips = _runnable(trips.join(summary), report)
    return trips.assign(
        from_stop=stops.index[[pattern[0] for pattern in trips["pattern"]]],
        to_stop=stops.index[[pattern[-1] for pattern in trips["pattern"]]],
    )


def _calls(table: Table, trips: pd.DataFrame, stops: pd.DataFrame, report: ImportReport) -> pd.DataFrame:
    """The rows as numbers, in the order in which buses call. An unknown stop is -1."""
    arrival = table.parse("arrival_time", parse_optional_time)
    departure = table.parse("departure_time", parse_optional_time)
    calls = pd.DataFrame(
        {
            "trip": trips.index.get_indexer(pd.Index(table.rows["trip_id"])),
            "sequence": table.parse("stop_sequence", parse_count, np.int64),
            "stop": stops.index.get_indexer(pd.Index(table.rows["stop_id"])),
            "arrival": arrival.fillna(departure),
            "departure": departure.fillna(arrival),
            "distance": table.parse("shape_dist_traveled", parse_optional_number),
        }
    )
    unreadable = calls["distance"].isna() & (table.rows["shape_dist_traveled"] != "")
    skip_rows(report, table, unreadable, "they are not numbers", what="values of shape_dist_traveled in")
    repeated = calls.duplicated(["trip", "sequence", "stop", "arrival"])
    skip_rows(report, table, repeated, "they repeat an earlier row")
    unknown = table.rows["stop_id"][calls["stop"] < 0]
    if len(unknown) == len(calls) > 0:
        raise table.error(unknown.index[0], f"stop_id {unknown.iloc[0]!r} is not in stops.txt")
    report.warn(
        "Stops that stops.txt lacks or gives no coordinates are left out of their trips, which keep their "
        "times and end at the nearest known stop on their way",
        [f"{stop_id!r} in {table.file}, row {row}" for row, stop_id in unknown.drop_duplicates().items()],
    )
    return calls[~repeated].sort_values(["trip", "sequence", "arrival"])


def _summarise(calls: pd.DataFrame) -> pd.DataFrame:
    first = calls.drop_duplicates("trip").set_index("trip")
    last = calls.drop_duplicates("trip", keep="last").set_index("trip")
    by_trip = calls.groupby("trip")
    located = calls[calls["stop"] >= 0]
    trip_numbers, starts = np.unique(located["trip"], return_index=True)
    shared: dict[tuple[int, ...], tuple[int, ...]] = {}
    patterns = (tuple(stops.tolist()) for stops in np.split(located["stop"].to_numpy(), starts)[1:])
    return pd.DataFrame(
        {
            "departure": by_trip["departure"].first(),  # the first that is not blank
            "arrival": by_trip["arrival"].last(),
            "timed_calls": by_trip["arrival"].count(),
            "untimed_end": first["departure"].isna() | last["arrival"].isna(),
            "stated_length": last["distance"] - first["distance"].fillna(0),
            "pattern": pd.Series([shared.setdefault(each, each) for each in patterns], trip_numbers, object),
        }
    )


def _runnable(trips: pd.DataFrame, report: ImportReport) -> pd.DataFrame:
    duration = trips["arrival"] - trips["departure"]
    # From 23:50 to 00:10 is a night trip that should have said 24:10; from 09:50 to 09:10 is a mistake.
    past_midnight = duration < -DAY_SECONDS / 2
    duration = duration.mask(past_midnight, duration + DAY_SECONDS)
    faults = {
        "they have no rows in stop_times.txt": trips["timed_calls"].isna(),
        "they have fewer than two stops with coordinates": trips["pattern"].map(np.size) < 2,
        "they have times at fewer than two stops": trips["timed_calls"] < 2,
        "they arrive before they depart": duration < 0,
    }
    keep = pd.Series(True, index=trips.index)
    for cause, faulty in faults.items():
        report.skip("trips", cause, cite_trips(trips[keep & faulty]))
        if not (keep & ~faulty).any():
            raise InputError(f"no bus trip can be used: {cause}", file="trips.txt", row=trips["row"][keep].iloc[0])
        keep &= ~faulty
    assumptions = {
        "Trips whose clock starts again at midnight arrive on the next day": past_midnight,
        "Trips that take no time are given one second": duration == 0,
        "Trips with no time at an end run between their first and last timed stops": trips["untimed_end"].eq(True),
    }
    for text, assumed in assumptions.items():
        report.warn(text, cite_trips(trips[keep & assumed]))
    trips = trips.assign(arrival=trips["departure"] + duration.clip(lower=1))[keep]
    return trips.drop(columns=["timed_calls", "untimed_end"]).astype({"departure": np.int64, "arrival": np.int64})

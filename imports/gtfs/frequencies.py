"""frequencies.txt: a trip that repeats at a headway becomes one trip for each departure."""

import numpy as np
import pandas as pd

from imports.gtfs.fields import DAY_SECONDS, parse_count, parse_time, skip_rows
from imports.gtfs.report import ImportReport
from turnus.base import limits
from turnus.base.clock import format_clock, parse_clock
from turnus.base.text.table import Table


def expand_frequencies(table: Table, trips: pd.DataFrame, report: ImportReport) -> pd.DataFrame:
    """Takes trips indexed by trip_id; gives them the columns trip_id, still unique, and source_trip_id."""
    import gtfs_kit  # takes seconds to import

    trips = trips.assign(source_trip_id=trips.index).reset_index()
    periods = _periods(table, int((~trips["trip_id"].isin(table.rows["trip_id"])).sum()), report)
    if periods.empty:
        return trips
    # A trip moves as a whole, so gtfs-kit needs only its first stop.
    templates = periods[["trip_id"]].drop_duplicates()
    first_stops = templates.assign(arrival_time="00:00:00", departure_time="00:00:00")
    feed = gtfs_kit.Feed("km", trips=trips, stop_times=first_stops, frequencies=periods).expand_frequencies()
    start = feed.stop_times.set_index("trip_id")["departure_time"].map(parse_clock)
    expanded = feed.trips
    shift = (expanded["trip_id"].map(start) - expanded["departure"]).fillna(0).astype(np.int64)
    expanded = expanded.assign(departure=expanded["departure"] + shift, arrival=expanded["arrival"] + shift)
    return expanded.drop_duplicates(["source_trip_id", "departure"])  # from periods that overlap


def _periods(table: Table, other_trips: int, report: ImportReport) -> pd.DataFrame:
    start, end = table.parse("start_time", parse_time), table.parse("end_time", parse_time)
    headway = table.parse("headway_secs", parse_count, np.int64)
    end = end.mask(end < start, end + DAY_SECONDS)
    once = (headway == 0) | (end <= start)
    report.warn(
        "A frequency with a headway of 0, or that ends when it starts, gives one departure, at start_time",
        [f"{table.file}, row {row}" for row in once.index[once]],
    )
    end, headway = end.mask(once, start + 1), headway.mask(once, 1)
    periods = table.rows[["trip_id"]].assign(
        start_time=start.map(format_clock), end_time=end.map(format_clock), headway_secs=headway
    )
    repeated = periods.duplicated()
    skip_rows(report, table, repeated, "they repeat an earlier row")
    departures = ((end - start) / headway)[~repeated].apply(np.ceil)
    room = min(limits.MAX_FREQUENCY_TRIPS, limits.MAX_TRIPS - other_trips)
    if departures.sum() > room:
        cause = (
            f"the frequencies make {departures.sum():,.0f} trips, and the limit is {room:,}; "
            "this row makes the most (headway_secs is in seconds)"
        )
        raise table.error(departures.idxmax(), cause)
    return periods[~repeated].sort_values(["trip_id", "start_time"])

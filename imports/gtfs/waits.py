"""How long trips wait at their first and last stops, by stop_times.txt."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from imports.gtfs.fields import DAY_SECONDS, parse_count, parse_optional_time
from turnus.base.text.table import Table


class Wait(NamedTuple):
    """The seconds between arrival and departure at each end of a trip."""

    before: int = 0
    after: int = 0


Waits = Mapping[str, Wait]  # by source_trip_id, for the trips that wait


def read_waits(stop_times: Table) -> dict[str, Wait]:
    """Returns the waits of the trips that have any."""
    first, last = (_seconds(calls) for calls in end_calls(stop_times))
    both = pd.DataFrame({"before": first, "after": last})
    waiting = both[both.any(axis=1)].sort_index()
    return {trip_id: Wait(int(before), int(after)) for trip_id, before, after in waiting.itertuples(name=None)}


def end_calls(stop_times: Table) -> tuple[Table, Table]:
    """Returns the first row of each trip that has a time, and the last."""
    rows = stop_times.rows
    timed = stop_times.where((rows["arrival_time"] != "") | (rows["departure_time"] != ""))
    sequence = timed.parse("stop_sequence", parse_count, np.int64)
    trip_ids = timed.rows["trip_id"].loc[sequence.sort_values(kind="stable").index]
    firsts, lasts = trip_ids.drop_duplicates().index, trip_ids.drop_duplicates(keep="last").index
    return timed.where(timed.rows.index.isin(firsts)), timed.where(timed.rows.index.isin(lasts))


def _seconds(calls: Table) -> pd.Series:
    wait = calls.parse("departure_time", parse_optional_time) - calls.parse("arrival_time", parse_optional_time)
    wait = wait.mask(wait < -DAY_SECONDS / 2, wait + DAY_SECONDS)  # the clock starts again at midnight
    return wait.fillna(0).clip(lower=0).set_axis(pd.Index(calls.rows["trip_id"]))

"""Lays measured running times on a problem's trips."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from imports.running_times.read import RunningTimes
from scheduling.deadheads import Warn
from scheduling.engine.model.costs import LEAST_MEASURED_DAYS
from scheduling.engine.problem import Problem
from turnus.base import limits

_MOST_RATIO = 10  # between a measured and a timetabled running time, either way round
_GRACE_SECONDS = 3600  # a trip of a minute can be held up for longer than ten
_MINUTE_RATIOS = (1 / 120, 1 / 30)


def with_running_times(
    problem: Problem, times: RunningTimes, on_warning: Warn = lambda warning: None, *, other_trips: Collection[str] = ()
) -> Problem:
    """Returns the problem with these running times in place of any that it had.

    `on_warning` hears of rows that do not fit it, but not of `times.warnings`, nor of the rows for `other_trips`,
    which are the feed's trips of other days and routes.
    """

    def warn(text: str) -> None:
        on_warning(f"{times.file}: {text}.")

    rows = _of_trips(problem, times.rows, set(other_trips), warn)
    rows = _plausible(problem, rows, warn)
    days = sorted(rows["date"].unique())
    if len(days) > (most := limits.MAX_TABLE_ROWS // len(problem.trips)):
        warn(f"only the last {most:,} of its {len(days):,} days are used, the limit for this many trips")
        days = days[-most:]
        rows = rows[rows["date"] >= days[0]]
    if days and rows["trip"].value_counts().max() < LEAST_MEASURED_DAYS:
        warn(f"no trip is measured on {LEAST_MEASURED_DAYS} days, which is the least that prices its lateness")

    column = {day: at for at, day in enumerate(days)}
    measured: dict[int, list[int | None]] = {trip: [None] * len(days) for trip in rows["trip"].unique()}
    for trip, day, seconds in rows[["trip", "date", "seconds"]].itertuples(index=False):
        measured[trip][column[day]] = seconds
    running = tuple(tuple(measured.get(trip, ())) for trip in range(len(problem.trips))) if days else ()
    return replace(problem, trips=replace(problem.trips, running_seconds=running), measured_days=tuple(days))


def _of_trips(problem: Problem, rows: pd.DataFrame, other_trips: set[str], warn: Warn) -> pd.DataFrame:
    """Returns the rows of the problem's trips, each with the trip's index in the column `trip`."""
    ids = problem.trips.ids
    # A spreadsheet drops the zeros of 007, and a data frame writes 7 as 7.0.
    bare = Counter(trip_id.lstrip("0") for trip_id in {*ids, *other_trips} if trip_id.isdecimal())
    index = {trip_id.lstrip("0"): trip for trip, trip_id in enumerate(ids) if bare[trip_id.lstrip("0")] == 1}
    index |= {f"{number}.0": trip for number, trip in index.items()}
    trip = rows["trip_id"].map(index | {trip_id: trip for trip, trip_id in enumerate(ids)})
    unknown = rows["trip_id"][trip.isna() & ~rows["trip_id"].isin(other_trips)]
    if trip.isna().all():
        example = f"it has ids such as {rows['trip_id'].iloc[0]!r}, and the day such as {ids[0]!r}"
        warn(f"no trip_id matches a trip of this day, so no running time is used; {example}")
    elif len(unknown):
        example = f"first {unknown.iloc[0]!r} in row {unknown.index[0]}"
        warn(f"rows of unknown trips are left out ({len(unknown):,}, {example})")
    return rows.assign(trip=trip).dropna().astype({"trip": "int64"})


def _plausible(problem: Problem, rows: pd.DataFrame, warn: Warn) -> pd.DataFrame:
    planned = problem.trips.timetabled_seconds[rows["trip"].to_numpy()]
    seconds = rows["seconds"]
    absurd = (seconds * _MOST_RATIO < planned) | (seconds > planned * _MOST_RATIO + _GRACE_SECONDS)
    if absurd.any():
        first = int(absurd.argmax())
        example = (
            f"first row {rows.index[first]}: {seconds.iloc[first]:,} s for {rows['trip_id'].iloc[first]!r}, "
            f"which is timetabled at {planned[first]:,} s"
        )
        are_minutes = _MINUTE_RATIOS[0] < (seconds / planned)[absurd].median() < _MINUTE_RATIOS[1]
        advice = "; they look like minutes, and a column of minutes is called running_minutes" if are_minutes else ""
        warn(f"running times that cannot be true are left out ({absurd.sum():,}, {example}){advice}")
    return rows[~absurd]

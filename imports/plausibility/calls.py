"""Checks of each trip's calls: the order of their times, the speed between them, and who may board."""

import numpy as np
import pandas as pd

from imports.gtfs.report import ImportReport
from turnus.base.clock import DAY, format_clock
from turnus.base.geo import great_circle_km
from turnus.base.plausible import FASTEST_KMH, SLOWEST_KMH

_ROUNDING_SECONDS = 120  # timetables give neighbouring stops one minute, and sometimes the one before
_LONGEST_HOP_SECONDS = 2 * 3600
_NOBODY, _BY_PHONE = "1", "2"  # values of pickup_type and drop_off_type


def check_calls(
    calls: pd.DataFrame, rows: pd.DataFrame, trips: pd.DataFrame, stops: pd.DataFrame, report: ImportReport
) -> pd.DataFrame:
    """Records the doubts about these calls, and returns them with each misplaced stop made unknown.

    `calls` are in the order of travel, and share their index, the row number, with the text in `rows`.
    """

    def doubt(cause: str, effect: str, found: pd.DataFrame, detail: str) -> None:
        """`detail` is filled in from the first of each trip's `found` calls."""
        first = found.drop_duplicates("trip")
        examples = [
            f"{call['trip_id']!r}{detail.format_map(call)} in stop_times.txt, row {row}"
            for row, call in zip(first.index, first.join(rows[["trip_id", "stop_id"]]).to_dict("records"), strict=True)
        ]
        report.doubt(cause, effect, trips.iloc[first["trip"].to_numpy()], examples)

    shared = calls.duplicated(["trip", "sequence"])
    doubt(
        "Some trips use a stop_sequence twice, as if two trips had one trip_id",
        "Each is read as one trip, from its first time to its last.",
        calls[shared],
        "",
    )
    is_end = ~calls["trip"].duplicated() | ~calls["trip"].duplicated(keep="last")
    doubt(
        "Some trips begin or end at a stop with no known position",
        "They are cut short at the nearest known stop, which changes their length and their empty runs.",
        calls[is_end & (calls["stop"] < 0)],
        " at the stop {stop_id!r}",
    )
    single = calls[~calls["trip"].isin(calls["trip"][shared])]
    backwards, stalled = _odd_times(single, stops)
    doubt(
        "Some trips' times go backwards",
        "A bus is held from the first time to the last, which may be too short or too long.",
        backwards,
        " goes from {before} to {after}",
    )
    doubt(
        "Some trips stand still for hours, as when a time is on the 12-hour clock",
        "Each holds a bus for all that time.",
        stalled,
        " goes from {before} to {after}",
    )
    misplaced, too_fast = _odd_hops(single[~single["trip"].isin(backwards["trip"])], stops)
    doubt(
        "Some stops lie so far off their trips' way that no bus could call there in the time",
        "The trips are measured without them.",
        misplaced,
        " at the stop {stop_id!r}, {km:,.0f} km away,",
    )
    doubt(
        f"Some trips would exceed {FASTEST_KMH:g} km/h between two stops",
        "A wrong position changes their length and their empty runs, and a wrong time how long they hold a bus.",
        too_fast,
        " covers {km:,.1f} km in {minutes:g} min from the stop {previous!r} to {stop_id!r}",
    )
    empty, booked = _without_regular_boarding(calls, rows)
    doubt(
        "Nobody may board or alight on some trips (pickup_type 1), so they look like empty runs",
        "They are scheduled as service, on top of the empty runs that Turnus plans.",
        empty,
        "",
    )
    doubt(
        "Some trips run only when booked by phone (pickup_type 2)",
        "Each is given a bus as if it always ran, so the fleet may be too large.",
        booked,
        "",
    )
    return calls.assign(stop=calls["stop"].mask(calls.index.isin(misplaced.index), -1))


def _odd_times(calls: pd.DataFrame, stops: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Returns the calls whose time goes back, and those that come hours too late for the way to them."""
    timed = calls[calls["arrival"].notna()]
    left = timed["departure"].shift().where(timed["trip"].duplicated())
    crawl = np.maximum(_km_from_earlier(timed, stops).fillna(0) / SLOWEST_KMH * 3600, _LONGEST_HOP_SECONDS)
    backwards, stalled = [], []
    for before, after, longest in (
        (left, timed["arrival"], crawl),
        (timed["arrival"], timed["departure"], _LONGEST_HOP_SECONDS),
    ):
        seconds, steps = _past_midnight(after - before), timed[["trip"]].assign(before=before, after=after)
        backwards.append(steps[seconds <= -_ROUNDING_SECONDS])
        stalled.append(steps[seconds > longest])
    return _with_clocks(pd.concat(backwards)), _with_clocks(pd.concat(stalled))


def _odd_hops(calls: pd.DataFrame, stops: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Returns the calls at a misplaced stop, and the others that cannot be reached in time.

    A stop is misplaced if a bus can neither reach nor leave it in time, but could go straight past it.
    """
    calls = calls[calls["stop"] >= 0]
    by_trip = calls.groupby("trip")
    left, reached = by_trip["departure"].ffill().shift(), by_trip["arrival"].bfill()
    seconds = _past_midnight(reached - left).clip(lower=0)
    km = _km_from_earlier(calls, stops)
    too_fast = km > _reach_km(seconds)
    past_km = _km_from_earlier(calls, stops, 2).shift(-1)
    can_pass = past_km <= _reach_km(_past_midnight(reached.shift(-1) - left))
    misplaced = too_fast & too_fast.shift(-1, fill_value=False) & can_pass
    hops = calls[["trip"]].assign(km=km, minutes=(seconds / 60).round(1), previous=np.roll(calls["stop"], 1))
    others = hops[too_fast & ~misplaced & ~misplaced.shift(fill_value=False)]
    return hops[misplaced], others.assign(previous=stops.index[others["previous"].to_numpy()])


def _without_regular_boarding(calls: pd.DataFrame, rows: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Returns the calls of the trips that carry nobody, and of those that must be booked wherever one boards."""
    trip = calls["trip"]
    pickup, drop_off = (rows[column].reindex(calls.index) for column in ("pickup_type", "drop_off_type"))
    goes_on = trip.duplicated(keep="last")
    boarded = trip.isin(trip[goes_on & (pickup != _NOBODY)])
    alighted = trip.isin(trip[trip.duplicated() & (drop_off != _NOBODY)])
    regular = trip.isin(trip[goes_on & ~pickup.isin([_NOBODY, _BY_PHONE])])
    return calls[goes_on & ~boarded & ~alighted], calls[boarded & ~regular]


def _km_from_earlier(calls: pd.DataFrame, stops: pd.DataFrame, back: int = 1) -> pd.Series:
    """Returns the straight distance from the call `back` before each in its trip, or NaN."""
    stop = calls["stop"].to_numpy()
    lat, lon = (np.where(stop >= 0, stops[axis].to_numpy()[stop], np.nan) for axis in ("lat", "lon"))
    km = pd.Series(great_circle_km(np.roll(lat, back), np.roll(lon, back), lat, lon), calls.index)
    return km.where(calls["trip"] == calls["trip"].shift(back))


def _reach_km(seconds: pd.Series) -> pd.Series:
    return (seconds + _ROUNDING_SECONDS) / 3600 * FASTEST_KMH


def _past_midnight(seconds: pd.Series) -> pd.Series:
    return seconds.mask(seconds < -DAY / 2, seconds + DAY)


def _with_clocks(steps: pd.DataFrame) -> pd.DataFrame:
    steps = steps[~steps.index.duplicated()]
    return steps.assign(before=steps["before"].map(format_clock), after=steps["after"].map(format_clock))

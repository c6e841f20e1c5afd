"""Checks of positions and lengths: placeholders near 0, 0, stray points of shapes, and detours."""

import numpy as np
import pandas as pd

from imports.gtfs.report import ImportReport
from turnus.base.arrays import Flags, Floats
from turnus.base.geo import SAME_STOP_KM, great_circle_km

_OPEN_SEA_DEGREES = 2.0  # there is no land this near to 0, 0
_SPIKE_FACTOR = 5.0
_DETOUR_FACTOR, _DETOUR_SLACK_KM = 2.5, 3.0
_FEWEST_STOPS = 5  # fewer say little about the way between them


def without_placeholders(position: pd.DataFrame) -> pd.DataFrame:
    """Returns lat and lon with NaN for the points near 0, 0, unless the network itself is drawn there."""
    from_zero = position.abs().max(axis=1)
    return position.mask((from_zero < _OPEN_SEA_DEGREES) & (from_zero.median() > 2 * _OPEN_SEA_DEGREES), axis=0)


def stray_points(lat: Floats, lon: Floats, stops: pd.DataFrame) -> Flags:
    """Returns, for each point of a shape, whether the line leaps far out to it and straight back, for no stop."""
    stray = np.zeros(len(lat), dtype=np.bool_)
    if len(lat) < 3:
        return stray
    legs = great_circle_km(lat[:-1], lon[:-1], lat[1:], lon[1:])
    past = great_circle_km(lat[:-2], lon[:-2], lat[2:], lon[2:])
    least = np.maximum(_SPIKE_FACTOR * np.maximum(past, np.median(legs)), SAME_STOP_KM)
    for point in np.flatnonzero(np.minimum(legs[:-1], legs[1:]) > least) + 1:
        stray[point] = great_circle_km(lat[point], lon[point], stops["lat"], stops["lon"]).min() > SAME_STOP_KM
    return stray


def check_offsets(trips: pd.DataFrame, stop_ids: pd.Index, offsets_km: Floats, report: ImportReport) -> None:
    """Records a stop that alone keeps these trips, which share their stops and their shape, from following it."""
    far = stop_ids[offsets_km > SAME_STOP_KM].unique()
    if len(far) == 1 and len(stop_ids) >= _FEWEST_STOPS:
        report.doubt(
            "Some trips follow their shape but for one stop",
            "The shape is not used, so their length may be wrong.",
            trips,
            [f"the stop {far[0]!r}, {offsets_km.max():,.1f} km from the shape {trips['shape_id'].iloc[0]!r}"]
            * len(trips),
        )


def check_lengths(
    trips: pd.DataFrame, straight: pd.Series, stated: pd.Series, strays: dict[str, int], report: ImportReport
) -> None:
    """Records the doubts about the trips' `km`. `strays` has the row of a stray point for each shape with one."""
    repaired = trips[trips["shape_id"].isin(strays)]
    report.doubt(
        "Some shapes leap to a point far from the road and from every stop",
        "The trips are measured without that point.",
        repaired,
        [f"the shape {shape!r} in shapes.txt, row {strays[shape]}" for shape in repaired["shape_id"]],
    )
    km = trips["km"]
    measures = (
        ("their stops", straight, (km > _DETOUR_FACTOR * straight + _DETOUR_SLACK_KM) & _has_many_stops(trips)),
        ("their shape_dist_traveled", stated, (stated > 0) & (km > 1.5 * stated + _DETOUR_SLACK_KM)),
    )
    for name, measure, is_longer in measures:
        report.doubt(
            f"Some trips measure far more than {name} would suggest; check their shapes and stops",
            "They are given the energy for the greater length.",
            trips[is_longer],
            [
                f"{trip_id!r}, {own:,.1f} km against {other:,.1f}"
                for trip_id, own, other in zip(trips.index[is_longer], km[is_longer], measure[is_longer], strict=True)
            ],
        )


def _has_many_stops(trips: pd.DataFrame) -> pd.Series:
    return trips["pattern"].map(len) >= _FEWEST_STOPS

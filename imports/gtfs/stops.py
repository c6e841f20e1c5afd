"""stops.txt, and which stops are one place to a bus."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np
import pandas as pd

from imports.gtfs.archive import Archive
from imports.gtfs.fields import coordinates, one_row_per_id
from imports.gtfs.report import ImportReport
from imports.plausibility.geometry import without_placeholders
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.geo import SAME_PLACE_KM, SAME_STOP_KM, great_circle_km


def read_stops(archive: Archive, report: ImportReport) -> pd.DataFrame:
    """name, lat, lon and parent of the stops that have a position, indexed by stop_id."""
    table = archive.table("stops.txt")
    position = without_placeholders(coordinates(table, "stop_lat", "stop_lon"))
    rows = one_row_per_id(table, "stop_id", position.round(3), report).rows
    stops = position.loc[rows.index].assign(name=rows["stop_name"], parent=rows["parent_station"])
    stops = stops.set_index(rows["stop_id"])
    for axis in ("lat", "lon"):
        stops[axis] = stops[axis].fillna(stops["parent"].map(stops[axis]))
    located = stops["lat"].notna()
    if not located.any():
        raise InputError("no stop has coordinates", file=table.file)
    examples = [f"{stop_id!r} in stops.txt, row {row}" for row, stop_id in rows["stop_id"][~located.to_numpy()].items()]
    report.skip("stops", "they have no coordinates", examples)
    return stops[located]


def check_terminals(trips: pd.DataFrame) -> None:
    """Finding places compares each terminal with every other."""
    count = len({*trips["from_stop"], *trips["to_stop"]})
    if count > limits.MAX_TERMINALS:
        cause = f"trips begin or end at {count:,} stops, and the limit is {limits.MAX_TERMINALS:,}; split the feed"
        raise InputError(cause, file="stop_times.txt")


def find_places(stops: pd.DataFrame, trip_ends: Iterable[str]) -> pd.Series:
    """For each stop, the stop that stands for its place. `trip_ends` has both ends of every trip.

    The busiest terminal claims those near it, then the busiest that is left, and so on. Only the
    claimant's own platforms count, so a street of terminals 100 m apart does not become one place.
    """
    uses = Counter(trip_ends)
    station = _stations(stops, uses)
    platforms: dict[str, list[str]] = defaultdict(list)
    for stop_id in sorted(uses):
        platforms[station[stop_id]].append(stop_id)
    terminals = stops.loc[sorted(uses)]
    terminal_station = station[terminals.index].to_numpy()
    lat, lon = terminals["lat"].to_numpy(), terminals["lon"].to_numpy()
    place: dict[str, str] = {}
    for claimant in sorted(platforms, key=lambda name: -sum(uses[stop_id] for stop_id in platforms[name])):
        if claimant not in place:
            near = np.zeros(len(terminals), dtype=bool)
            for own in terminals.index.get_indexer(pd.Index(platforms[claimant])):
                near |= great_circle_km(lat[own], lon[own], lat, lon) <= SAME_PLACE_KM
            for neighbour in terminal_station[near]:
                place.setdefault(neighbour, claimant)
    return station.map(lambda name: place.get(name, name))


def _stations(stops: pd.DataFrame, uses: Counter[str]) -> pd.Series:
    """A platform's station; where that has no row or position, its busiest platform stands in."""
    parent = stops["parent"].to_dict()
    stand_in: dict[str, str] = {}

    def station_of(stop_id: str) -> str:
        top = stop_id
        for _ in ("boarding area to platform", "platform to station"):
            if parent[top] in parent:
                top = parent[top]
        orphaned = parent[top] and parent[top] not in parent
        return stand_in.setdefault(parent[top], top) if orphaned else top

    found = {stop_id: station_of(stop_id) for stop_id in sorted(stops.index, key=lambda id_: (-uses[id_], id_))}
    station = pd.Series(found, dtype=object).reindex(stops.index)
    # Some feeds use one parent for a whole village or line, and a bus cannot cross that in no time.
    centre = stops.loc[station]
    near = great_circle_km(stops["lat"], stops["lon"], centre["lat"], centre["lon"]) <= SAME_STOP_KM
    return station.where(near, stops.index.to_series())

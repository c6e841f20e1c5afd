"""routes.txt and trips.txt: which trips are run by buses."""

from collections.abc import Container

import numpy as np
import pandas as pd

from imports.gtfs.archive import Archive
from imports.gtfs.fields import one_row_per_id, parse_count
from imports.gtfs.report import ImportReport
from turnus.base.errors import InputError

# Bus and trolleybus, and among the extended types coach (2xx), bus (7xx) and trolleybus (800).
BUS_ROUTE_TYPES = frozenset({3, 11, *range(200, 300), *range(700, 801)})
_TROLLEYBUS_TYPES = (11, 800)

_MODES = {0: "tram", 1: "metro", 2: "rail", 3: "bus", 4: "ferry", 5: "cable tram", 6: "aerial lift"}
_MODES |= {7: "funicular", 11: "trolleybus", 12: "monorail", 100: "rail", 400: "metro", 900: "tram"}
_MODES |= {1000: "ferry", 1100: "air", 1200: "ferry", 1300: "aerial lift", 1400: "funicular", 1500: "taxi"}


def read_routes(archive: Archive, report: ImportReport) -> pd.DataFrame:
    """Routes of every type, with ROUTE_COLUMNS and agency_id."""
    agencies = archive.table("agency.txt").rows
    agency_names = dict(zip(agencies["agency_id"], agencies["agency_name"], strict=True))
    sole_agency = agencies["agency_name"].iloc[0] if len(agencies) == 1 else ""
    table = archive.table("routes.txt")
    table = one_row_per_id(table, "route_id", table.rows[["route_type", "route_short_name"]], report)
    rows = table.rows
    color = rows["route_color"].str.removeprefix("#").str.upper()
    return pd.DataFrame(
        {
            "route_id": rows["route_id"],
            "short_name": rows["route_short_name"],
            "long_name": rows["route_long_name"],
            "route_type": table.parse("route_type", parse_count, np.int64),
            "color": color.where(color.str.fullmatch("[0-9A-F]{6}"), ""),
            "agency_id": rows["agency_id"],
            "agency": [sole_agency or agency_names.get(agency, agency) for agency in rows["agency_id"]],
        }
    )


def read_trips(
    archive: Archive, routes: pd.DataFrame, route_types: Container[int], report: ImportReport
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The trips of the wanted route types, indexed by trip_id, and all rows of trips.txt."""
    table = archive.table("trips.txt")
    table.require("route_id", "service_id")
    rows = one_row_per_id(table, "trip_id", table.rows[["route_id", "service_id"]], report).rows
    trips = rows.assign(row=rows.index).merge(routes[["route_id", "route_type", "agency_id"]], how="left")
    unknown = trips["route_type"].isna()
    if unknown.all():
        raise table.error(rows.index[0], f"route_id {rows['route_id'].iloc[0]!r} is not in routes.txt")
    report.skip("trips", "their route_id is not in routes.txt", cite_trips(trips[unknown].set_index("trip_id")))
    trips = trips[~unknown].astype({"route_type": np.int64})
    wanted = trips["route_type"].map(lambda route_type: route_type in route_types).astype(bool)
    others = routes[routes["route_id"].isin(trips["route_id"][~wanted])]
    if not wanted.any():
        found = ", ".join(map(_describe, sorted(set(others["route_type"]))))
        raise InputError(f"no bus route has trips; the feed has only route_type {found}", file="routes.txt")
    for route_type in sorted(set(others["route_type"])):
        of_type = others[others["route_type"] == route_type]
        names = of_type["short_name"].where(of_type["short_name"] != "", of_type["route_id"])
        report.skip(
            "trips",
            f"route_type {_describe(route_type)} is not imported",
            [f"those of route {name}" for name in names.unique()],
            int((trips["route_type"] == route_type).sum()),
        )
    return trips[wanted].set_index("trip_id"), rows


def mode_of(route_type: int) -> str:
    """Returns the kind of vehicle that a basic or extended route_type needs. A coach counts as a bus."""
    if route_type in BUS_ROUTE_TYPES:
        return "trolleybus" if route_type in _TROLLEYBUS_TYPES else "bus"
    return _named_mode(route_type) or f"route_type {route_type}"


def cite_trips(trips: pd.DataFrame) -> list[str]:
    return [f"{trip_id!r} in trips.txt, row {row}" for trip_id, row in trips["row"].items()]


def _named_mode(route_type: int) -> str | None:
    return _MODES.get(route_type if route_type < 100 else route_type // 100 * 100)


def _describe(route_type: int) -> str:
    mode = _named_mode(route_type)
    return f"{route_type} ({mode})" if mode else str(route_type)

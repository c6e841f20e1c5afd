"""Builds a reference extract's graph, and the matrix between its feed's terminals."""

import time
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.data import DATA
from benchmarks.memory import in_own_process
from benchmarks.tables import Row, duration
from turnus.base.arrays import Floats

CITIES = ("mannheim-rnv",)  # Terre Haute's buses have only two terminals
_PATHS = 200


class Terminals(NamedTuple):
    lat: Floats
    lon: Floats
    names: list[str]


def terminals(city: str) -> Terminals:
    from imports.gtfs.read import read_feed

    feed = read_feed(DATA / "feeds" / f"{city}.zip")
    trips = feed.timetable(feed.busiest_weekday()).trips
    stops = feed.stops[feed.stops["stop_id"].isin({*trips["from_place"], *trips["to_place"]})]
    return Terminals(stops["lat"].to_numpy(), stops["lon"].to_numpy(), stops["name"].tolist())


def measure(city: str, places: Terminals) -> Row:
    """The times include loading the libraries and the matrix's kernels."""
    started = time.perf_counter()
    from roads.extract import read_roads
    from roads.matrix import road_travel
    from roads.paths import road_path

    graph = read_roads(DATA / "roads" / f"{city}.osm.pbf")
    built = time.perf_counter()
    roads = road_travel(graph, *places)
    searched = time.perf_counter()
    points = [point for place, point in enumerate(zip(*places[:2], strict=True)) if place not in roads.off_map]
    road_path(graph, points[0], points[1], 0)
    warm = time.perf_counter()
    for path in range(_PATHS):
        road_path(graph, points[path % len(points)], points[(7 * path + 1) % len(points)], 8 * 3600)
    return {
        "Extract": city,
        "Road km": f"{graph.road_km:,.0f}",
        "Nodes": f"{graph.nodes:,}",
        "Places": f"{len(places.names):,}",
        "Off the map": f"{len(roads.off_map):,}",
        "Graph": duration(built - started),
        "Matrix": duration(searched - built),
        "One A* path": f"{(time.perf_counter() - warm) / _PATHS * 1000:.1f} ms",
    }


def rows() -> Iterator[Row]:
    for city in CITIES:
        row, peak_mb = in_own_process(measure, city, terminals(city))
        yield row | {"Peak MB": f"{peak_mb:.0f}"}


def comparison_rows() -> Iterator[Row]:
    from roads.comparison import compare_with_straight
    from roads.extract import read_roads

    for city in CITIES:
        compared = compare_with_straight(read_roads(DATA / "roads" / f"{city}.osm.pbf"), *terminals(city))
        for title, figures in (("straight line", compared.straight), ("estimate", compared.estimate)):
            yield {
                "Extract": city,
                "Pairs": f"{compared.pairs:,}",
                "Speed by road": f"{compared.roads.speed_kmh:.0f} km/h",
                "Instead of roads": title,
                "Distance": f"{figures.km_error:+z.0%}",
                "Time": f"{figures.time_error:+z.0%}",
                "Pairs given too little time": f"{figures.too_quick:.0%}",
            }

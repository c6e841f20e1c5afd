"""Imports each reference feed."""

import csv
import time
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from benchmarks.data import DATA
from benchmarks.memory import in_own_process
from benchmarks.tables import Row

FEEDS = DATA / "feeds"


class Measurement(NamedTuple):
    trips: int
    km: float
    km_source: str
    seconds: float


def measure(path: Path, day: date) -> Measurement:
    """The time includes loading pandas and gtfs-kit, as a user waits for that too."""
    started = time.perf_counter()
    from imports.gtfs.read import read_feed

    trips = read_feed(path).timetable(day).trips
    return Measurement(len(trips), trips["km"].sum(), trips["km_source"].mode()[0], time.perf_counter() - started)


def rows() -> Iterator[Row]:
    for feed in csv.DictReader((FEEDS / "expected.csv").read_text(encoding="utf-8").splitlines()):
        path, day = FEEDS / f"{feed['feed']}.zip", date.fromisoformat(feed["date"])
        got, peak_mb = in_own_process(measure, path, day)
        yield {
            "Feed": feed["feed"],
            "Trips": f"{got.trips:,}",
            "Expected": f"{int(feed['bus_trips']):,}",
            "km": f"{got.km:,.0f}",
            "Off by": f"{got.km / float(feed['service_km']) - 1:+z.1%}",
            "Lengths from": got.km_source,
            "Seconds": f"{got.seconds:.1f}",
            "Peak MB": f"{peak_mb:.0f}",
        }

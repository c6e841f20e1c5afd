"""Imports each reference feed in a process of its own: `python -m benchmarks.feeds`."""

import csv
import os
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

FEEDS = Path(os.environ.get("TURNUS_DATA") or Path(__file__).resolve().parents[2] / "shared") / "feeds"


class Measurement(NamedTuple):
    trips: int
    km: float
    km_source: str
    seconds: float
    peak_mb: float


def measure(path: Path, day: date) -> Measurement:
    """The time includes loading pandas and gtfs-kit, as a user waits for that too."""
    started = time.perf_counter()
    from imports.gtfs.read import read_feed

    trips = read_feed(path).timetable(day).trips
    seconds = time.perf_counter() - started
    peak_bytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    return Measurement(
        len(trips), trips["km"].sum(), trips["km_source"].mode()[0], seconds, peak_bytes / 2**20
    )


def main() -> None:
    print("| Feed | Trips | Expected | km | Off by | Lengths from | Seconds | Peak MB |")
    print("|---|--:|--:|--:|--:|---|--:|--:|")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as processes:
        for feed in csv.DictReader((FEEDS / "expected.csv").read_text(encoding="utf-8").splitlines()):
            path, day = FEEDS / f"{feed['feed']}.zip", date.fromisoformat(feed["date"])
            got = processes.submit(measure, path, day).result()
            print(
                f"| {feed['feed']} | {got.trips:,} | {int(feed['bus_trips']):,} | {got.km:,.0f} "
                f"| {got.km / float(feed['service_km']) - 1:+z.1%} | {got.km_source} "
                f"| {got.seconds:.1f} | {got.peak_mb:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()

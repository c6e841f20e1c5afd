"""Time and memory of `auto` as the timetable grows."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.data import problem_path
from benchmarks.memory import in_own_process
from benchmarks.tables import Row, duration
from benchmarks.trial import run_trial
from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.model.problem_file import read_problem, write_problem
from scheduling.engine.problem import Problem

LIMIT = 120
SHIFT_SECONDS = 7 * 60


def rows() -> Iterator[Row]:
    city = read_problem(problem_path("vilnius"))
    for trips in (1000, 10_000, 30_000):
        with tempfile.TemporaryDirectory() as folder:
            problem, path = resized(city, trips), Path(folder) / "problem.json"
            write_problem(problem, path)
            row, peak_mb = in_own_process(_measure, path, diesel_fleet(problem))
        yield {"Trips": f"{trips:,}", **row, "Peak MB": f"{peak_mb:.0f}"}


def resized(city: Problem, count: int) -> Problem:
    """Whole routes of the city, repeated a few minutes later when it has too few, with plugs to match."""
    by_route = np.argsort(city.trips.routes, kind="stable")
    copy, position = np.divmod(np.arange(count), len(by_route))
    trips = city.trips.take(by_route[position])
    trips = replace(
        trips,
        ids=tuple(f"{number}/{trip_id}" for number, trip_id in zip(copy, trips.ids, strict=True)),
        departure=trips.departure + copy * SHIFT_SECONDS,
        arrival=trips.arrival + copy * SHIFT_SECONDS,
    )
    chargers = tuple(replace(charger, plugs=charger.plugs * int(copy[-1] + 1)) for charger in city.chargers)
    return replace(city, trips=trips, chargers=chargers)


def _measure(path: Path, diesel: int) -> Row:
    trial = run_trial(path, "winter", "auto", LIMIT, enough=diesel)
    seconds, first_fleet, _ = trial.history[0]
    return {
        "Diesel": str(diesel),
        "First schedule": f"{first_fleet} in {duration(seconds)}",
        "Buses": trial.fleet_and_time(),
    }

"""Time and memory of `auto` as the timetable grows, and how it keeps its time limit and heeds a cancel."""

import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.data import problem_path
from benchmarks.memory import in_own_process
from benchmarks.tables import Row, duration
from benchmarks.trial import check
from scheduling.engine.model.problem_file import read_problem, write_problem
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress
from scheduling.engine.solve import solve, warm_up
from scheduling.exports.blocks import blocks_csv
from turnus.base.seasons import SEASONS

# Copies of the timetable, copies of the plugs, the time limit, and when to cancel.
CASES = [(1, 1, 10, None), (4, 1, 10, None), (10, 10, 120, None), (10, 10, 120, 15), (18, 18, 30, None)]


def rows() -> Iterator[Row]:
    city = read_problem(problem_path("vilnius"))
    for copies, plugs, limit, cancel in CASES:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "problem.json"
            write_problem(copied(city, copies, plugs), path)
            (row, blocks), peak_mb = in_own_process(_measure, path, limit, cancel)
            check(path, "winter", blocks)
        given = f"{limit} s" if cancel is None else f"cancelled at {cancel} s"
        size = {"Trips": f"{copies * len(city.trips):,}", "Plugs": f"× {plugs}", "Limit": given}
        yield size | row | {"Peak MB": f"{peak_mb:,.0f}"}


def copied(city: Problem, copies: int, plugs: int) -> Problem:
    """Returns so many copies of the city's trips, each a minute later, with a multiple of its plugs."""
    copy, position = np.divmod(np.arange(copies * len(city.trips)), len(city.trips))
    trips = city.trips.take(position)
    trips = replace(
        trips,
        ids=tuple(f"{number}/{trip_id}" for number, trip_id in zip(copy, trips.ids, strict=True)),
        departure=trips.departure + 60 * copy,
        arrival=trips.arrival + 60 * copy,
    )
    return replace(city, trips=trips, chargers=tuple(replace(site, plugs=site.plugs * plugs) for site in city.chargers))


def _measure(path: Path, limit: float, cancel: float | None) -> tuple[Row, str]:
    problem, moments = read_problem(path).in_season(SEASONS["winter"]), list[Progress]()
    warm_up()
    began = time.monotonic()

    def is_cancelled() -> bool:
        return cancel is not None and time.monotonic() - began >= cancel

    result = solve(problem, "auto", limit, on_progress=moments.append, should_stop=is_cancelled)
    seconds, first = time.monotonic() - began, next(moment for moment in moments if moment.vehicles)
    row = {
        "First schedule": f"{first.vehicles:,} in {duration(first.seconds)}",
        "Buses": f"{result.schedule.vehicles:,}",
        "Bound": f"{result.lower_bound:,}",
        "Ended after": duration(seconds),
    }
    return row, blocks_csv(problem, result.schedule)

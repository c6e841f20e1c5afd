"""Checks of given deadheads against the straight lines between their places."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from imports.deadheads import DeadheadTable
from scheduling.deadheads import DeadheadEstimate, PlaceNames
from scheduling.engine.problem import Problem
from scheduling.plausibility.distances import is_too_fast, is_too_short, positions
from turnus.base.arrays import Floats, Ints
from turnus.base.geo import great_circle_km
from turnus.base.plausible import FASTEST_KMH, SLOWEST_KMH, doubt_sentence

_TOO_SMALL, _TOO_LARGE = "The fleet may be too small.", "The fleet may be too large."
_DOUBTS = (
    (f"Some deadheads would exceed {FASTEST_KMH:g} km/h; check the unit of their times", _TOO_SMALL),
    ("Some deadheads are shorter than the straight line; check the unit of their lengths", _TOO_SMALL),
    (f"Some deadheads average under {SLOWEST_KMH:g} km/h; check the unit of their times", _TOO_LARGE),
    ("Some deadheads are many times as long as the straight line; check the unit of their lengths", _TOO_LARGE),
)
_SLOW_FROM_SECONDS = 1800
_DETOUR_FACTOR, _DETOUR_SLACK_KM = 5.0, 20.0  # the slack is a way round by the next bridge


class _Runs(NamedTuple):
    origin: Ints
    destination: Ints
    seconds: Ints
    km: Floats  # NaN where none is given
    rows: Ints | None = None  # of a table


def matrix_warnings(problem: Problem) -> Iterator[str]:
    """Yields the warnings about a problem file's matrices. They go by rows, as there may be millions of cells."""
    places = np.arange(len(problem.places))
    rows = (
        _Runs(np.full_like(places, origin), places, problem.deadhead_seconds[origin], problem.deadhead_km[origin])
        for origin in places
    )
    return _warnings(problem, rows)


def table_warnings(problem: Problem, table: DeadheadTable, names: PlaceNames) -> Iterator[str]:
    """Yields the warnings about the rows of the operator's table that join two of the problem's places."""
    find = cache(names.find)
    used = [
        (origin, destination, round(row.minutes * 60), row.km, number)
        for row, number in zip(table.rows, table.row_numbers, strict=False)
        for origin, destination in product(find(row.origin) or (), find(row.destination) or ())
        if origin != destination
    ]
    if used:
        origin, destination, seconds, km, rows = map(np.array, zip(*used, strict=True))
        yield from _warnings(problem, [_Runs(origin, destination, seconds, km.astype(np.float64), rows)], table.file)


def estimate_warnings(estimate: DeadheadEstimate) -> Iterator[str]:
    if estimate.speed_kmh > FASTEST_KMH:
        yield f"Deadheads are estimated at {estimate.speed_kmh:g} km/h, which no bus drives. {_TOO_SMALL}"
    if estimate.speed_kmh < SLOWEST_KMH:
        yield f"Deadheads are estimated at {estimate.speed_kmh:g} km/h, a walking pace. {_TOO_LARGE}"


def _warnings(problem: Problem, batches: Iterable[_Runs], file: str = "") -> Iterator[str]:
    lat, lon = positions(problem)
    counts: Counter[int] = Counter()
    examples: dict[int, str] = {}
    for origin, destination, seconds, km, rows in batches:
        straight = great_circle_km(lat[origin], lon[origin], lat[destination], lon[destination])
        longest = np.fmax(km, straight)
        findings = (
            is_too_fast(longest, seconds),
            is_too_short(km, straight),
            (seconds >= _SLOW_FROM_SECONDS) & (longest < seconds / 3600 * SLOWEST_KMH),
            km > _DETOUR_FACTOR * straight + _DETOUR_SLACK_KM,
        )
        for kind, is_odd in enumerate(findings):
            counts[kind] += int(is_odd.sum())
            if counts[kind] and kind not in examples:
                run = int(is_odd.argmax())
                examples[kind] = (
                    ("" if rows is None else f"{file}, row {rows[run]}, ")
                    + f"from {problem.places[origin[run]].name} to {problem.places[destination[run]].name}"
                    + ("" if np.isnan(straight[run]) else f", {straight[run]:,.1f} km apart")
                    + ("" if np.isnan(km[run]) else f", {km[run]:,g} km")
                    + f", in {round(seconds[run] / 60, 2):,g} min"
                )
    for kind, example in sorted(examples.items()):
        cause, effect = _DOUBTS[kind]
        yield doubt_sentence(cause, counts[kind], "deadhead", [example], effect)

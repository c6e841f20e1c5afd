"""The energy bound on the reference problems, which must never pass a known fleet."""

import time
from collections.abc import Iterator

from benchmarks.data import best_known, problem_path
from benchmarks.tables import Row
from scheduling.engine.bounds.energy import rising_bounds
from scheduling.engine.model.problem_file import read_problem
from turnus.base.seasons import SEASONS

LIMIT = 60


def rows() -> Iterator[Row]:
    """Each problem in its hardest season, since a milder one cannot have a higher bound."""
    hardest = {name: (season, known) for (name, season), known in best_known().items()}
    at_diesel = 0
    for name, (season, known) in hardest.items():
        problem, began = read_problem(problem_path(name)).in_season(SEASONS[season]), time.monotonic()
        diesel, best = int(known["diesel_vehicles"]), known["best_vehicles"]
        bound = max(diesel, *rising_bounds(problem, LIMIT, diesel))
        if best and bound > int(best):
            raise AssertionError(f"{name}: the bound {bound} is above a known schedule's {best}")
        if best == str(diesel):
            at_diesel += 1
        else:
            yield _row(f"{name}, {season}", diesel, bound, best or "none", f"{time.monotonic() - began:.1f}")
    yield _row(f"The other {at_diesel}", "", "the diesel fleet", "the diesel fleet", "")


def _row(*cells: object) -> Row:
    return dict(zip(("Problem", "Diesel", "Bound", "Reference", "Seconds"), map(str, cells), strict=True))

"""What the benchmark formats have in common: lines of numbers, and distances that are also times."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import cdist

from roads.travel import Travel
from turnus.base import limits
from turnus.base.arrays import Floats
from turnus.base.errors import InputError

Line = tuple[int, str]  # its number in the file, and its text
POWER_KW = 1.0  # never drawn, since these tours have one leg


def numbers(line: Line, at_least: int) -> list[float]:
    row, text = line
    try:
        values = [float(field) for field in text.split()]
    except ValueError:
        raise InputError(f"expected numbers, not {text[:60]!r}", row=row) from None
    if len(values) < at_least:
        raise InputError(f"expected {at_least} numbers, not {len(values)}", row=row)
    if not all(abs(value) < 1e15 for value in values):
        raise InputError(f"{text[:60]!r} holds a number that is not finite, or too large", row=row)
    return values


def amount(value: float, name: str, row: int) -> float:
    if not 0 <= value < math.inf:
        raise InputError(f"the {name} must not be negative, and is {value:g}", row=row)
    return value


def check_count(nodes: int) -> None:
    if not 2 <= nodes <= limits.MAX_TOUR_NODES:
        raise InputError(f"a file must have 2 to {limits.MAX_TOUR_NODES:,} nodes, not {nodes:,}")


def straight_lines(points: Sequence[Sequence[float]]) -> Floats:
    check_count(len(points))
    return cdist(points, points)


def travel_of(distances: Floats) -> Travel:
    """One matrix serves as both, since the largest files have 55 million arcs."""
    np.fill_diagonal(distances, 0)
    return Travel(distances, distances[None], np.zeros(1))

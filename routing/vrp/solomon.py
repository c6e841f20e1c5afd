"""Solomon's benchmark files, and others in their layout."""

import math
import re

import numpy as np

from roads.travel import steady_travel
from routing.vrp.problem import ServiceProblem, Stop, Vehicle
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.decoding import to_utf8

_HEADINGS = re.compile(rb"\bNUMBER[\s\xc2\xa0]+CAPACITY\b.*\bCUST", re.IGNORECASE | re.DOTALL)
_CUSTOMER = "number, x, y, demand, ready time, due date and service time"


def is_solomon(content: bytes) -> bool:
    return bool(_HEADINGS.search(content[:4000].replace(b"\0", b"")))


def read_solomon(content: bytes, file: str) -> ServiceProblem:
    """Each arc is rounded down to one decimal, as distance and as time."""
    lines = to_utf8(content, file=file)[0].decode().splitlines()
    filled = [(row, line.split()) for row, line in enumerate(lines, 1) if line.strip(" \t\x1a")]
    words = [fields[0].upper() for _, fields in filled]
    fleet_at = words.index("NUMBER") + 1 if "NUMBER" in words else len(words)
    headings = [index for index, word in enumerate(words) if word.startswith("CUST") and index >= fleet_at]
    customers = filled[headings[-1] + 1 :] if headings else []
    if not 1 < len(customers) <= limits.MAX_SERVICE_STOPS + 1:
        raise InputError(f"must list a depot and 1 to {limits.MAX_SERVICE_STOPS:,} customers", file=file)
    count, capacity = _numbers(*filled[fleet_at], 2, "the number of vehicles and their capacity", file)
    if count < 1 or capacity <= 0:
        raise InputError("needs at least one vehicle, with a capacity above 0", file=file, row=filled[fleet_at][0])
    places: dict[str, Stop] = {}
    points = []
    for row, fields in customers:
        number, x, y, demand, ready, due, service = _numbers(row, fields, 7, _CUSTOMER, file)
        key = str(int(number))
        if key in places:
            raise InputError(f"customer {key} appears twice", file=file, row=row)
        if min(demand, ready, service) < 0 or due < ready:
            raise InputError("has a negative demand or time, or a due date before the ready time", file=file, row=row)
        places[key] = Stop(key, f"Customer {key}" if places else "Depot", None, None, demand, service, ready, due)
        points.append(complex(x, y))
    arcs = np.floor(np.abs(np.subtract.outer(points, points)) * 10 + 1e-9) / 10
    depot, *stops = places.values()
    name = " ".join(filled[0][1]) if fleet_at > 2 else file
    vehicle = Vehicle("Vehicle", capacity, count=int(count))
    return ServiceProblem(name, depot, tuple(stops), (vehicle,), steady_travel(arcs, arcs), has_units=False)


def _numbers(row: int, fields: list[str], count: int, meaning: str, file: str) -> list[float]:
    try:
        numbers = [float(field) for field in fields]
    except ValueError:
        numbers = []
    if len(numbers) != count or not all(math.isfinite(number) and abs(number) < 1e9 for number in numbers):
        raise InputError(f"expected {count} numbers: {meaning}", file=file, row=row)
    return numbers

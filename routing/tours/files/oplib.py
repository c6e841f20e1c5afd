"""OPLib files: TSPLIB with a COST_LIMIT and a NODE_SCORE_SECTION."""

import numpy as np

from routing.tours.files.nodes import POWER_KW, Line, amount, check_count, numbers, straight_lines, travel_of
from routing.tours.problem import Charger, Sight, TourProblem, Vehicle
from turnus.base.arrays import Floats
from turnus.base.errors import InputError

Sections = dict[str, list[Line]]  # a keyword's value is its one line
_TRIANGLES = {
    "UPPER_ROW": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_ROW": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
}


def read_oplib(lines: list[Line], name: str) -> TourProblem:
    sections = _sections(lines)
    count = int(numbers(_part(sections, "DIMENSION")[0], 1)[0])
    check_count(count)
    limit = _part(sections, "COST_LIMIT")[0]
    vehicle = Vehicle(amount(numbers(limit, 1)[0], "COST_LIMIT", limit[0]), 1.0)
    scores = [amount(node[0], "score", row) for row, node in _by_node(sections, "NODE_SCORE_SECTION", count, 1)]
    depot = int(numbers((sections.get("DEPOT_SECTION") or [(0, "1")])[0], 1)[0])
    if not 1 <= depot <= count:
        raise InputError(f"the depot {depot} is not one of the nodes 1 to {count}")
    places = tuple(
        Charger(f"node {node}", POWER_KW, number=node) if node == depot else Sight(f"node {node}", score, number=node)
        for node, score in enumerate(scores, 1)
    )
    travel = travel_of(_distances(sections, count))
    return TourProblem(name, places, travel, depot - 1, depot - 1, vehicle, base_score=scores[depot - 1])


def _sections(lines: list[Line]) -> Sections:
    sections: Sections = {}
    keyword = ""
    for row, text in lines:
        if text[0].isalpha():
            keyword, _, value = (part.strip() for part in text.upper().partition(":"))
            sections[keyword] = [(row, value)] if value else []
        else:
            sections.setdefault(keyword, []).append((row, text))
    return sections


def _part(sections: Sections, keyword: str) -> list[Line]:
    if not sections.get(keyword):
        raise InputError(f"{keyword} is missing")
    return sections[keyword]


def _by_node(sections: Sections, keyword: str, count: int, values: int) -> list[tuple[int, list[float]]]:
    nodes = sorted((numbers(line, values + 1), line[0]) for line in _part(sections, keyword))
    if [node[0] for node, _ in nodes] != [*range(1, count + 1)]:
        raise InputError(f"{keyword} must list the nodes 1 to {count} once each; it has {len(nodes)} lines")
    return [(row, node[1 : values + 1]) for node, row in nodes]


def _distances(sections: Sections, count: int) -> Floats:
    """As TSPLIB defines them."""
    row, kind = _part(sections, "EDGE_WEIGHT_TYPE")[0]
    if kind == "EXPLICIT":
        return _explicit(sections, count)
    if kind not in ("EUC_2D", "CEIL_2D", "ATT", "GEO"):
        raise InputError(f"EDGE_WEIGHT_TYPE {kind} is not EUC_2D, CEIL_2D, ATT, GEO or EXPLICIT", row=row)
    points = [point for _, point in _by_node(sections, "NODE_COORD_SECTION", count, 2)]
    if kind == "GEO":
        return _geographic(np.array(points))
    lines = straight_lines(points)
    if kind == "EUC_2D":
        return np.floor(np.add(lines, 0.5, out=lines), out=lines)
    if kind == "ATT":
        lines = lines / np.sqrt(10) - 1e-9
    return np.ceil(lines, out=lines)


def _geographic(points: Floats) -> Floats:
    minutes, degrees = np.modf(points)
    lat, lon = (3.141592 * (degrees + 5 * minutes / 3) / 180).T
    across, apart, together = np.cos(lon[:, None] - lon), np.cos(lat[:, None] - lat), np.cos(lat[:, None] + lat)
    return np.floor(6378.388 * np.arccos(np.clip(((1 + across) * apart - (1 - across) * together) / 2, -1, 1)) + 1)


def _explicit(sections: Sections, count: int) -> Floats:
    row, layout = _part(sections, "EDGE_WEIGHT_FORMAT")[0]
    lines = _part(sections, "EDGE_WEIGHT_SECTION")
    weights = [amount(weight, "distance", line[0]) for line in lines for weight in numbers(line, 1)]
    if layout == "FULL_MATRIX":
        origins, destinations = np.divmod(np.arange(count * count), count)
    elif layout in _TRIANGLES:
        indices, diagonal = _TRIANGLES[layout]
        origins, destinations = indices(count, diagonal)
    else:
        raise InputError(f"EDGE_WEIGHT_FORMAT {layout} is not FULL_MATRIX or one of {', '.join(_TRIANGLES)}", row=row)
    if len(weights) != len(origins):
        raise InputError(f"EDGE_WEIGHT_SECTION has {len(weights):,} distances, and needs {len(origins):,}")
    distances = np.zeros((count, count))
    distances[destinations, origins] = weights
    distances[origins, destinations] = weights
    return distances

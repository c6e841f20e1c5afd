"""Files with time windows: two lines of header, then `id x y service profit ... open close` for each node."""

import numpy as np

from routing.tours.files.nodes import POWER_KW, Line, amount, numbers, straight_lines, travel_of
from routing.tours.problem import Charger, Sight, TourProblem, Vehicle
from turnus.base.errors import InputError


def read_optw(lines: list[Line], name: str) -> TourProblem:
    stated, nodes = numbers(lines[0], 3)[2], [numbers(line, 7) for line in lines[2:]]
    if len(nodes) <= stated:
        raise InputError(f"announces {stated:g} nodes besides the depot, and has {len(nodes) - 1}", row=lines[0][0])
    points = [node[1:3] for node in nodes]
    # Cordeau's files (pr*) round arcs to two decimals. Unlike Solomon's, they have fractions in their coordinates.
    scale = 100 if np.any(np.mod(points, 1)) else 10
    travel = travel_of(np.floor(straight_lines(points) * scale + 1e-9) / scale)
    depot = nodes[0]
    places: list[Sight | Charger] = [Charger(f"node {depot[0]:.0f}", POWER_KW, number=int(depot[0]))]
    for (number, _, _, visit, score, *_, opens, closes), (row, _) in zip(nodes[1:], lines[3:], strict=True):
        if any(place.number == number for place in places):
            raise InputError(f"node {number:.0f} appears twice", row=row)
        amounts = amount(score, "profit", row), amount(visit, "service time", row), amount(opens, "opening time", row)
        places.append(Sight(f"node {number:.0f}", *amounts, closes, number=int(number)))
    horizon = amount(depot[-1] - amount(depot[-2], "opening time", lines[2][0]), "depot's time window", lines[2][0])
    # No tour within the hours can use up this range, and it weighs next to nothing against time.
    vehicle = Vehicle(1000 * horizon, 1.0)
    return TourProblem(name, tuple(places), travel, 0, 0, vehicle, (depot[-2], depot[-1]))

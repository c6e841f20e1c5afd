"""Chao's files: the budget, then `x y score` for the start, the end and each sight."""

from routing.tours.files.nodes import POWER_KW, Line, amount, numbers, straight_lines, travel_of
from routing.tours.problem import Charger, Sight, TourProblem, Vehicle
from turnus.base.errors import InputError


def read_chao(lines: list[Line], name: str) -> TourProblem:
    budget, *paths = numbers(lines[0], 1)
    if paths not in ([], [1]):
        raise InputError(f"asks for {paths[0]:g} paths, and a tour is one", row=lines[0][0])
    nodes = [numbers(line, 3) for line in lines[1:]]
    travel = travel_of(straight_lines([node[:2] for node in nodes]))
    scores = [amount(node[2], "score", row) for node, (row, _) in zip(nodes, lines[1:], strict=True)]
    places = tuple(
        Charger(f"node {number}", POWER_KW, number=number)
        if number < 2
        else Sight(f"node {number}", score, number=number)
        for number, score in enumerate(scores)
    )
    vehicle = Vehicle(amount(budget, "budget", lines[0][0]), 1.0)
    return TourProblem(name, places, travel, 0, 1, vehicle, base_score=scores[0] + scores[1])

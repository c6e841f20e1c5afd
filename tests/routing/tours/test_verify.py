from dataclasses import replace

import pytest

from routing.tours.itinerary import timed_stops
from routing.tours.problem import Sight, Vehicle
from routing.tours.result import TourResult
from routing.tours.verify import violations
from tests.routing.tours.problems import HOUR, on_a_line

PROBLEM = on_a_line({30: Sight("museum", 2, HOUR, 10 * HOUR, 11 * HOUR), 40: Sight("lake", 3)}, legs=2)


def tour(order=(2, 0, 2, 1, 2), problem=PROBLEM):
    return TourResult("line", "auto", 0, 0, 5, timed_stops(problem, [*order]))


def test_a_valid_tour_waits_recharges_and_passes():
    assert [stop.departure / HOUR for stop in tour().stops[:3]] == pytest.approx([9, 11, 12.1])
    assert violations(PROBLEM, tour()) == []


@pytest.mark.parametrize(
    ("index", "change", "fault"),
    [
        (0, {"departure": 8 * HOUR}, "before the day begins"),
        (1, {"arrival": 9.1 * HOUR}, "sooner than can be driven"),
        (1, {"start": 9.5 * HOUR}, "outside its hours"),
        (1, {"departure": 10.5 * HOUR}, "cut short"),
        (1, {"departure_kwh": 100}, "gains more"),
        (1, {"km": 1}, "misstated"),
        (2, {"departure": 11.6 * HOUR}, "gains more"),
        (2, {"departure_kwh": 30}, "runs out"),
        (2, {"kind": "night"}, "day 2 of 1"),
        (3, {"place": 0}, "visited 2 times"),
        (4, {"place": 1}, "from the start to the end"),
    ],
)
def test_a_changed_stop_is_caught(index, change, fault):
    stops = [*tour().stops]
    stops[index] = replace(stops[index], **change)
    assert fault in "; ".join(violations(PROBLEM, replace(tour(), stops=tuple(stops))))


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"legs": 1}, "more than 1 legs"),
        ({"hours": (9 * HOUR, 13 * HOUR)}, "after the day ends"),
        ({"vehicle": Vehicle(100, 1, min_soc=0.3)}, "runs out"),
        ({"base_score": 1}, "the score is 6, not 5"),
    ],
)
def test_a_tour_of_another_problem_is_caught(change, fault):
    assert fault in "; ".join(violations(replace(PROBLEM, **change), tour()))

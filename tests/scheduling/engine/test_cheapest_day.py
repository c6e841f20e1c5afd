"""The exhaustive search must itself be right, since the solver and its bounds are held to it."""

import pytest

from scheduling.engine.day_cost import price_schedule
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.schedule import Kind
from scheduling.engine.verify import verify
from tests.scheduling.engine.cheapest_day import cheapest_day
from tests.scheduling.engine.problems import charger, line_document, trip
from tests.scheduling.engine.tiny_problems import tiny_case

PRICES = {"bus_day": 100, "paid_hour": 60, "empty_km": 1, "session": 2}  # a paid minute costs 1
PEAKS = [trip("am", "B", "B", 6, 7, 30), trip("pm", "B", "B", 10, 11, 30)]


def searched(trips=PEAKS, chargers="", **keys):
    document = line_document(trips, chargers=[charger(place, 6) for place in chargers])
    return cheapest_day(problem_from_dict(document | {"costs": PRICES} | keys))


def costs(cheapest):
    return pytest.approx({count: day.cost for count, day in cheapest.by_vehicles.items()})


@pytest.mark.parametrize("metric", [True, False])
@pytest.mark.parametrize("seed", range(20))
def test_its_schedules_are_valid_and_cost_what_it_says(seed, metric):
    problem, cheapest = tiny_case(seed, metric=metric)
    for vehicles, day in cheapest.by_vehicles.items():
        assert (day.schedule.vehicles, verify(problem, day.schedule)) == (vehicles, [])
        assert price_schedule(problem, day.schedule).cost == pytest.approx(day.cost)


def test_a_bus_parks_between_the_peaks():
    cheapest = searched()
    assert costs(cheapest) == {1: 100 + 160 + 40, 2: 200 + 160 + 40}
    assert len(list(cheapest.schedule.blocks[0].of_kind(Kind.PARK))) == 1


def test_a_longest_stand_sends_it_home_where_waiting_would_be_cheaper():
    assert searched(costs={"empty_km": 1}, max_vehicles=1).cost == 20
    assert searched(costs={"empty_km": 1}, max_vehicles=1, longest_stand={"minutes": 179}).cost == 40


def test_it_charges_no_longer_than_it_must_in_paid_time():
    assert searched([trip("long", "B", "B", 6, 7, 87)], "B").cost == pytest.approx(100 + 80 + 20 + 2 + 7)


def test_it_charges_while_parked():
    assert searched([each | {"km": 70} for each in PEAKS], "AB").cost == pytest.approx(302)


def test_it_takes_a_charger_or_the_depot_as_a_short_cut():
    trips = [trip("am", "B", "B", 6, 7, 1), trip("pm", "C", "C", 7.5, 8, 1)]
    seconds = [[0, 600, 600], [600, 0, 9000], [600, 9000, 0]]
    assert searched(trips, deadhead_seconds=seconds).fewest_vehicles == 1
    at_charger = [trip("am", "A", "A", 6, 7, 1), trips[1]]
    seconds = [[0, 600, 9000], [600, 0, 600], [600, 600, 0]]
    assert [searched(at_charger, sites, deadhead_seconds=seconds).fewest_vehicles for sites in ("", "B")] == [2, 1]


def test_links_groups_and_the_cap_decide_the_fleets():
    assert list(searched([PEAKS[0] | {"next": "pm"}, PEAKS[1]]).by_vehicles) == [1]
    assert list(searched([PEAKS[0] | {"group": "other"}, PEAKS[1]]).by_vehicles) == [2]
    assert searched([PEAKS[0] | {"recovery_seconds": 10_801}, PEAKS[1]], max_vehicles=1) is None
    assert searched(max_vehicles=2, exact_vehicles=True).cost == pytest.approx(400)

"""The energy check, insertion and removal. In `loops`, event 0 is before the first arrival and event 1 starts at it."""

import numpy as np

from scheduling.engine.methods.colgen.thesis_pricing.energy import Bus
from scheduling.engine.methods.colgen.thesis_pricing.insertion import Insertion, release_spare_events
from scheduling.engine.methods.colgen.thesis_pricing.removal import cyclic, removals, sequential
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import loops, pricing_of
from tests.scheduling.engine.problems import charger, line_problem, trip


def shortfall(pricing, path):
    bus = Bus(pricing, 0)
    return bus.shortfall(bus.legs(path))


def insertion_for(pricing, taken=()):
    return Insertion(Bus(pricing, 0), ~np.isin(np.arange(len(pricing.events.start)), taken))


def sessions(attempt):
    return {gap: list(leg.events) for gap, leg in enumerate(attempt.legs) if leg.events}


def trips(attempt):
    return [leg.after for leg in attempt.legs[:-1]]


def test_the_check_names_the_first_trip_that_the_battery_cannot_finish():
    assert shortfall(loops((6, 60), (8, 40), (10, 1)), [0, 1]) is None
    assert shortfall(loops((6, 60), (8, 40), (10, 1)), [0, 1, 2]) == 2


def test_charging_ends_when_the_bus_must_leave():
    assert shortfall(loops((6, 80), (7.5, 50)), [0, 3, 1]) is None
    assert shortfall(loops((6, 80), (7.5, 51)), [0, 3, 1]) == 1


def test_charging_ends_when_the_battery_is_full():
    assert shortfall(loops((6, 10), (12, 100), (14, 1)), [0, 4, 1, 2]) == 2


def test_the_pull_in_and_the_way_to_the_charger_count():
    pricing = pricing_of(line_problem([trip("out", "A", "B", 6, 7, 95)], chargers=[charger("C")]))
    assert shortfall(pricing, [0]) == 1
    assert shortfall(pricing, [0, 2]) == 1


def test_insertion_leaves_a_feasible_path_alone():
    attempt = insertion_for(loops((6, 50), (8, 50)))([0, 1])
    assert (attempt.short, sessions(attempt)) == (None, {})


def test_insertion_charges_in_the_nearest_gap_that_cures_the_shortfall():
    attempt = insertion_for(loops((6, 40), (8, 40), (10, 40)))([0, 1, 2])
    assert (attempt.short, sessions(attempt)) == (None, {2: [2]})


def test_insertion_works_back_until_the_gaps_give_enough_together():
    attempt = insertion_for(loops((6, 40), (8, 40), (10, 40), power_kw=10))([0, 1, 2])
    assert (attempt.short, sessions(attempt)) == (None, {1: [1], 2: [2]})


def test_insertion_reports_the_trip_that_no_charging_saves():
    assert insertion_for(loops((6, 40), (8, 40), (10, 40), power_kw=9))([0, 1, 2]).short == 2


def test_an_event_in_demand_splits_a_run():
    """The other trips cut the gap into events of 10, 20 and 30 minutes, and the bus needs 25."""
    pricing = loops((6, 100), (6 + 1 / 6, 1), (6.5, 1), (8, 25))
    assert sessions(insertion_for(pricing)([0, 3])) == {1: [1, 2, 3]}
    assert sessions(insertion_for(pricing, taken=[2])([0, 3])) == {1: [3]}
    assert insertion_for(pricing, taken=[2, 3])([0, 3]).short == 1


def test_spare_events_are_released():
    bus = Bus(loops((6, 100), (6 + 1 / 6, 1), (6.5, 1), (8, 25)), 0)
    assert bus.path(release_spare_events(bus, bus.legs([4, 0, 5, 6, 7, 3, 8]))) == (0, 5, 6, 3)


def test_removing_the_failing_trip_makes_time_to_charge():
    insertion = insertion_for(loops((6, 60), (7, 60), (8, 60)))
    (attempt,) = removals(insertion, insertion([0, 1, 2]), d_max=5)
    assert (trips(attempt), attempt.short, sessions(attempt)) == ([0, 2], None, {1: [1]})


def test_removal_stops_at_d_max():
    insertion = insertion_for(loops((6, 60), (7, 60), (8, 60), (9, 60), plugs=0))
    attempts = removals(insertion, insertion([0, 1, 2, 3]), d_max=2)
    assert [(trips(attempt), attempt.short) for attempt in attempts] == [([0, 2, 3], 1), ([0, 3], 1)]


def test_a_trip_that_is_quicker_than_the_deadhead_is_not_removed():
    timetable = [trip("a", "A", "A", 6, 7, 60), trip("b", "A", "C", 7, 7.1, 50), trip("c", "C", "A", 7.1, 8, 1)]
    insertion = insertion_for(pricing_of(line_problem(timetable)))
    assert list(removals(insertion, insertion([0, 1, 2]), d_max=5)) == []


def test_the_two_orders_of_removal():
    assert "".join(sequential([iter("abc"), iter("1"), iter("XY")])) == "abc1XY"
    assert "".join(cyclic([iter("abc"), iter("1"), iter("XY")])) == "a1XbYc"

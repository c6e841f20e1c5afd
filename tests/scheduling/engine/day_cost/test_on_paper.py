import math
from dataclasses import replace

import pytest

from scheduling.engine.day_cost import (
    costing_of,
    late_percent,
    price_schedule,
    price_todays_blocks,
    why_today_is_unpriced,
)
from scheduling.engine.result import UnservedTrip
from scheduling.engine.schedule import Schedule
from scheduling.summaries.figures import run_figures
from tests.scheduling.engine.parked_day import PARKED, PRICES, ROWS, parked_problem, parked_result, schedule_of
from tests.scheduling.engine.problems import line_problem, trip

KNOCK_ON = 0.25 * 220 / 60 * math.exp(-360 / 220)  # after the early trip; the other link has hours of slack
COST = 250 + 30 * 230 / 60 + 0.5 * 50 + 5 + 2 + 10 * KNOCK_ON
HALF_DAYS = {"early": {"block": "am"}, "second": {"block": "am"}, "late": {"block": "pm"}}
DAYS = [f"2026-03-0{day}" for day in range(1, 7)]
COST_KEYS = {"cost", "cost_currency", "paid_hours", "route_changes", "longest_stand_minutes"}
TODAYS_KEYS = {"todays_cost", "todays_vehicles"}
LATE_KEYS = {"late_percent", "todays_late_percent"}


def measured(*overruns, **keys):
    """The early trip has these overruns, and 360 s of slack after it."""
    seconds = [None if overrun is None else 3600 + overrun for overrun in overruns]
    trip_keys = HALF_DAYS | {"early": {"block": "am", "running_seconds": seconds}}
    return parked_problem(trip_keys, measured_days=DAYS[: len(overruns)], **keys)


def test_parked_time_is_unpaid_even_while_charging():
    day = price_schedule(parked_problem(costs=PRICES), PARKED)
    assert day.total.paid_hours_by_use == {"service": 174 / 60, "empty": 50 / 60, "standing": 0.1, "charging": 0}
    assert (day.total.parked_hours, day.total.longest_stand_seconds) == (5.5, 360)
    money = {"bus_day": 250, "paid_hour": 115, "empty_km": 25, "route_change": 5, "session": 2}
    assert day.by_price == pytest.approx(money | {"late_minute": 10 * KNOCK_ON, "diesel_km": 0})
    assert day.cost == pytest.approx(COST)
    assert day.blocks["B1"].tally == day.total


@pytest.mark.parametrize(("park_seconds", "standing", "charging"), [(19_800, 6, 0), (19_801, 306, 30)])
def test_a_stand_shorter_than_park_seconds_is_paid(park_seconds, standing, charging):
    total = price_schedule(parked_problem(costs=PRICES | {"park_seconds": park_seconds}), PARKED).total
    assert (total.standing_seconds, total.charging_seconds) == (60 * standing, 60 * charging)


def test_a_stand_at_another_depot_is_paid():
    rows = [ROWS[0]._replace(from_place="C"), *ROWS[1:-1], ROWS[-1]._replace(to_place="C")]
    total = price_schedule(parked_problem(costs=PRICES), schedule_of(rows)).total
    assert (total.parked_seconds, total.longest_stand_seconds) == (0, 19_800)


def test_an_empty_schedule_costs_nothing():
    problem = measured(600, costs=PRICES)
    day = price_schedule(problem, Schedule(()))
    assert (day.cost, late_percent(problem, day)) == (0, None)


def test_measured_overruns_price_a_link_from_the_fifth_day():
    assert price_schedule(measured(660, 0, -90, 360, None), PARKED).total.late_minutes == pytest.approx(KNOCK_ON)
    assert price_schedule(measured(660, 0, -90, 360, None, 480), PARKED).total.late_minutes == pytest.approx(7 / 5)


def test_a_departure_is_late_from_over_a_minute_and_days_without_a_measurement_are_left_out():
    problem = measured(420, 421, None)
    assert late_percent(problem, price_schedule(problem, PARKED)) == pytest.approx(100 / 6)


def test_other_days_can_be_replayed_and_a_delay_is_passed_on():
    problem = measured(0)
    days = {"2026-04-01": {"early": 3600 + 6 * 3600}, "2026-04-02": {"unknown": 1}}
    assert late_percent(problem, price_schedule(problem, PARKED), days) == pytest.approx(200 / 3)


def test_half_day_blocks_share_a_bus():
    today = price_todays_blocks(parked_problem(HALF_DAYS, costs=PRICES))
    assert (list(today.blocks), today.total.vehicles) == (["am", "pm"], 1)
    assert today.cost == pytest.approx(COST - 5 - 2)


@pytest.mark.parametrize(("empty_km", "parked_hours"), [(0.5, 5.5), (100, 0)])
def test_todays_gaps_are_spent_in_the_cheaper_way(empty_km, parked_hours):
    problem = parked_problem({name: {"block": "1"} for name in HALF_DAYS}, costs=PRICES | {"empty_km": empty_km})
    assert price_todays_blocks(problem).total.parked_hours == parked_hours


@pytest.mark.parametrize(
    ("blocks", "reason"),
    [
        ([""] * 100, "no blocks"),
        ([""] * 2 + ["a"] * 98, "no block to 2 of the 100 trips"),
        ([str(number) for number in range(100)], "a block of its own"),
        ([""] + ["a"] * 99, ""),
    ],
)
def test_blocks_that_do_not_tell_todays_cost_are_not_priced(blocks, reason):
    trips = [trip(f"t{at}", "A", "A", at / 10, at / 10 + 0.05, 1) | {"block": block} for at, block in enumerate(blocks)]
    problem = line_problem(trips)
    assert reason in why_today_is_unpriced(problem)
    assert (price_todays_blocks(problem) is None) == bool(reason)


def test_the_figures_of_a_priced_result():
    result = parked_result(measured(421, 0, costs=PRICES | {"currency": "EUR"}), cost_bound=390.0)
    run = run_figures(result)
    assert (run.cost, run.todays_cost) == pytest.approx((COST, COST - 7))
    assert (run.text("cost_bound"), run.text("paid_hours"), run.text("late_percent")) == ("390 EUR", "3.8 h", "16.7%")
    assert (run.route_changes, run.longest_stand_minutes, run.todays_vehicles) == (1, 6, 1)
    assert run.todays_late_percent == pytest.approx(100 / 6)


@pytest.mark.parametrize(
    ("result", "keys"),
    [
        (parked_result(parked_problem(HALF_DAYS)), set()),
        (parked_result(parked_problem(objective="cost")), COST_KEYS),
        (parked_result(parked_problem(HALF_DAYS, costs=PRICES, objective="fleet")), COST_KEYS | TODAYS_KEYS),
        (parked_result(measured(0)), LATE_KEYS),
        (parked_result(measured(0, costs=PRICES), unserved=(UnservedTrip("x", ""),)), COST_KEYS | {"late_percent"}),
    ],
)
def test_a_summary_has_only_the_figures_that_apply(result, keys):
    assert result.summary().keys() & (COST_KEYS | TODAYS_KEYS | LATE_KEYS | {"cost_bound"}) == keys


def test_a_costing_is_shared_until_the_schedule_changes():
    result = parked_result(parked_problem(costs=PRICES))
    assert costing_of(result) is costing_of(replace(result, seconds=9))
    assert costing_of(replace(result, schedule=Schedule(()))).planned.cost == 0

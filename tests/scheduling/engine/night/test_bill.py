"""The timing at least cost, against charging on arrival."""

import pytest

from scheduling.engine.night.planner import plan_night
from tests.scheduling.engine.night.depot import CHEAP_NIGHT, depot_day, tariff

EVENING = [(6, 20, 100)]  # in the depot from 20:00 to 06:00


def costs(*days, **options):
    night = plan_night(*depot_day(*days, **{"plugs": len(days), "power_kw": 50} | options))
    return pytest.approx((night.cost, night.on_arrival.cost), abs=0.01)


def test_a_bus_waits_for_the_cheap_hours():
    assert costs(EVENING, tariff=CHEAP_NIGHT) == (10, 30)


def test_two_buses_on_one_plug_change_over_in_the_middle_of_the_cheap_hours():
    assert costs(EVENING, EVENING, plugs=1, tariff=CHEAP_NIGHT) == (20, 60)


def test_the_grid_limit_lets_only_120_kwh_into_the_four_cheap_hours():
    """On arrival, 30 kW from 20:00 give 120 kWh before midnight."""
    assert costs(EVENING, EVENING, grid_kw=30, tariff=CHEAP_NIGHT) == (120 * 0.1 + 80 * 0.3, 120 * 0.3 + 80 * 0.1)


def test_a_demand_charge_is_weighed_against_the_price():
    """A kW above 10 moves 4 kWh into the cheap hours and saves 0.80, which pays at 0.50 a day and not at 1."""
    assert costs(EVENING, tariff=tariff({0: 0.1, 4: 0.3}, 15)) == (10 + 25 * 0.5, 30 + 50 * 0.5)
    assert costs(EVENING, tariff=tariff({0: 0.1, 4: 0.3}, 30)) == (4 + 18 + 10, 30 + 50)


def test_a_price_may_change_within_a_quarter_of_an_hour_and_be_negative():
    assert costs(EVENING, tariff=tariff({1.1: -0.2, 1.2: 0.3})) == (5 * -0.2 + 95 * 0.3, 30)


def test_dear_energy_moves_from_the_day_to_the_night_as_far_as_the_floor_allows():
    """The afternoon takes 50 kWh and the floor is 10, so 20 of the session's 60 must stay."""
    day = [(6, 12, 60), (12, 13, -60), (13, 20, 50)]
    options = {"charger": {"power_kw": 60}, "bus": {"min_soc": 0.1}, "tariff": CHEAP_NIGHT}
    assert costs(day, **options) == (20 * 0.3 + 90 * 0.1, 110 * 0.3)


def test_cheap_energy_moves_into_the_day_as_far_as_connecting_and_the_site_allow():
    """After 15 minutes of connecting, 40 kW give 30 kWh to the two buses together."""
    day = [(6, 12, 60), (12, 13, -10), (13, 20, 40)]
    charger = {"power_kw": 60, "connect_seconds": 900, "site_kw": 40}
    assert costs(day, day, charger=charger, tariff=tariff({12: 0.1, 13: 0.3})) == (3 + 170 * 0.3, 2 + 180 * 0.3)


def test_a_curve_keeps_some_energy_out_of_a_cheap_hour():
    """The first half takes 50 kW and the second 10 kW, so the cheap hour holds 50 kWh at most."""
    bus = {"charging_curve": ((0.5, 50), (0.500001, 10))}
    night = plan_night(*depot_day(EVENING, bus=bus, plugs=1, power_kw=50, tariff=tariff({23: 0.1, 0: 0.3})))
    assert night.on_arrival.cost == pytest.approx(10 * 0.1 + 90 * 0.3, abs=0.01)
    assert night.cost == pytest.approx(50 * 0.1 + 50 * 0.3, abs=0.01)


def test_curves_and_a_tight_grid_still_leave_all_400_kwh_to_six_cheap_hours():
    bus = {"charging_curve": ((0.6, 50), (1, 10))}
    options = {"bus": bus, "plugs": 4, "power_kw": 50, "grid_kw": 70, "tariff": tariff({0: 0.1, 6: 0.3})}
    assert plan_night(*depot_day(*[[(6, 18, 100)]] * 4, **options)).cost == pytest.approx(40, abs=0.01)


def test_without_a_tariff_the_peak_is_flattened_and_nothing_is_priced():
    night = plan_night(*depot_day(EVENING, EVENING, plugs=2, power_kw=50))
    assert (night.bill.peak_kw, night.on_arrival.peak_kw, night.bill.kwh) == pytest.approx((20, 100, 200))
    assert (night.cost, night.saving, night.bill.sites[0].cost) == (None, None, None)


def test_without_time_the_plan_charges_on_arrival_and_says_so():
    night = plan_night(*depot_day(EVENING, plugs=1, power_kw=50, tariff=CHEAP_NIGHT), time_limit=0)
    assert (night.timed, night.cost, night.saving) == (False, pytest.approx(30), 0)

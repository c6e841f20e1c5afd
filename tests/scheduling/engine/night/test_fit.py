"""Whether the night fits, and what is missing if it does not."""

import math
from dataclasses import replace

import pytest

from scheduling.charts.night_words import night_lines
from scheduling.engine.night.planner import plan_night
from scheduling.engine.schedule import Schedule
from tests.scheduling.engine.night.depot import depot_day
from tests.scheduling.engine.problems import HOUR

SHORT_NIGHT = [(4, 24, 100)]  # four hours in the depot, and two of them on a plug of 50 kW


def planned(*days, **options):
    return plan_night(*depot_day(*days, **options))


def test_two_buses_take_turns_on_one_plug():
    night = planned(SHORT_NIGHT, SHORT_NIGHT, plugs=1, power_kw=50)
    assert night.fits
    assert [(each.plug, each.start / HOUR, each.end / HOUR) for each in night.sessions] == [(1, 24, 26), (1, 26, 28)]


def test_five_buses_need_ten_hours_of_plugs_in_four_hours_so_two_plugs_are_missing():
    night = planned(*[SHORT_NIGHT] * 5, plugs=1, power_kw=50)
    (depot,) = night.depots
    assert (depot.missing_plugs, depot.least_plugs, depot.enough_plugs, night.fits) == (2, 3, 3, False)
    assert "2 plugs are missing: 3 plugs would do, and fewer cannot." in night_lines(night)[1]


def test_a_need_that_is_not_proven_is_not_called_so():
    """Three turns of 2 h are the 6 h that two plugs have in 3 h, but only for a bus that changes plugs."""
    night = planned(*[[(3, 24, 100)]] * 3, plugs=2, power_kw=50)
    assert (night.depots[0].least_plugs, night.depots[0].planned_plugs) == (2, 3)
    assert "none is ruled out; 3 plugs would do" in night_lines(night)[1]


def test_three_buses_share_a_grid_that_just_gives_their_300_kwh_in_four_hours():
    night = planned(*[SHORT_NIGHT] * 3, plugs=3, power_kw=50, grid_kw=75)
    assert night.fits
    assert (night.bill.peak_kw, night.on_arrival.peak_kw) == pytest.approx((75, 75))


def test_says_how_much_grid_power_is_missing():
    night = planned(*[SHORT_NIGHT] * 3, plugs=3, power_kw=50, grid_kw=60)
    assert (night.depots[0].missing_grid_kw, night.depots[0].least_grid_kw, night.fits) == (15, 75, False)
    assert night_lines(night)[0] == "The night does not fit: this plan takes 15 kW more from the grid."


def test_running_out_of_time_is_not_called_a_lack_of_power():
    night = plan_night(*depot_day(*[SHORT_NIGHT] * 3, plugs=3, power_kw=50, grid_kw=75), time_limit=0)
    assert night_lines(night)[0] == "The time ran out before a night within the grid limit was found."


def test_a_day_charger_at_the_depot_is_on_its_connection():
    """The second bus must get 30 kWh in an hour by day, though the night alone would do with 10 kW."""
    days = [(6, 8, 10)], [(6, 12, 100), (12, 13, -30), (13, 14, 30)]
    night = planned(*days, charger={"power_kw": 60}, plugs=2, power_kw=50, grid_kw=20)
    assert night.depots[0].missing_grid_kw == 10


def test_the_last_bus_in_takes_a_late_block_and_not_its_own_early_one():
    night = planned([(4, 27, 100)], [(8, 20, 100)], plugs=1, power_kw=50)
    assert night.fits
    assert {stay.block_id: stay.next_block_id for stay in night.stays} == {"B1": "B2", "B2": "B1"}


def test_a_bus_of_another_type_does_not_stand_in():
    problem, schedule = depot_day([(4, 27, 100)], [(8, 20, 100)], plugs=2, power_kw=50)
    problem = replace(problem, vehicle_types=(problem.bus, replace(problem.bus, id="other")))
    night = plan_night(problem, Schedule((schedule.blocks[0], replace(schedule.blocks[1], vehicle_type="other"))))
    assert {stay.block_id: stay.short_kwh for stay in night.stays} == pytest.approx({"B1": 50, "B2": 0})


def test_no_number_of_plugs_fills_a_bus_that_its_own_cap_holds_back():
    night = planned(SHORT_NIGHT, bus={"max_charge_kw": 20}, plugs=9, power_kw=50)
    assert (night.stays[0].short_kwh, night.bill.kwh) == pytest.approx((20, 80))
    assert night_lines(night)[0] == "The night does not fit: 1 bus cannot be filled."


def test_a_block_of_more_than_a_day_leaves_no_time_at_all():
    night = planned([(4, 29, 60)], plugs=1, power_kw=50)
    assert (night.stays[0].short_kwh, night.sessions) == (60, ())


def test_the_curve_sets_how_long_a_bus_takes():
    """50 kWh at 50 kW take 1 h. Then the power falls to 25 kW over 50 kWh, which takes 2 ln 2 h."""
    curve, hours = {"charging_curve": ((0.5, 50), (1, 25))}, 1 + 2 * math.log(2)
    assert planned([(hours + 0.001, 24, 100)], bus=curve, plugs=1, power_kw=50).fits
    assert not planned([(hours - 0.001, 24, 100)], bus=curve, plugs=1, power_kw=50).fits


def test_a_depot_that_says_nothing_learns_what_it_would_need():
    """One hour fills a bus only at 100 kW."""
    night = planned(SHORT_NIGHT, SHORT_NIGHT)
    assert (night.depots[0].planned_power_kw, night.depots[0].enough_plugs, night.fits) == (50, 1, True)
    assert "assumed" in night_lines(night)[0]
    assert planned([(1, 24, 100)]).depots[0].planned_power_kw == 100


def test_a_depot_with_no_plugs_lacks_one():
    assert planned(SHORT_NIGHT, plugs=0, power_kw=50).depots[0].missing_plugs == 1


def test_no_electric_bus_no_night():
    night = plan_night(depot_day(SHORT_NIGHT)[0], Schedule(()))
    assert night_lines(night) == ["No electric bus runs, so there is nothing to charge."]

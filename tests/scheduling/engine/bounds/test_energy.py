import math
import sys
from dataclasses import replace

import psutil
import pytest

from scheduling.engine.bounds.energy import EXACT, RESOLUTIONS, energy_bound, rising_bounds
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.problem import VehicleType
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solve import solve
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import charger, line_problem, random_problem, trip, two_shuttles
from tests.shared_data import shared_file
from turnus.base.seasons import SEASONS

BRIEF = {"max_iterations": 5, "pop_size": 4}
# One bus has time for them all, but a battery holds two and a half.
LONG_DAY = [trip(f"t{index}", "A", "A", index / 4, index / 4 + 0.2, 40) for index in range(80)]


@pytest.mark.parametrize(("plugs", "bound"), [(2, 2), (1, 3)])
def test_knows_that_a_missing_plug_costs_a_bus(plugs, bound):
    assert energy_bound(two_shuttles(plugs)) == bound


def test_without_chargers_it_counts_the_batteries_that_the_day_needs():
    assert energy_bound(line_problem(LONG_DAY)) == 80 * 40 / 100


def test_counts_the_runs_to_the_nearest_of_several_depots():
    trips = [trip(f"t{hour}", "C", "C", hour, hour + 1, 10) for hour in range(10)]
    assert [energy_bound(line_problem(trips, depots=depots)) for depots in ("A", "AC")] == [2, 1]


def test_holds_for_a_thriftier_bus_with_less_range():
    trips = [trip(f"t{hour}", "A", "A", hour, hour + 1, 40) for hour in range(0, 20, 2)]
    problem = line_problem(trips, chargers=[charger("A", power_kw=10)])
    mixed = replace(problem, vehicle_types=(*problem.vehicle_types, VehicleType("light", 15, 0.25)))
    assert (energy_bound(problem), energy_bound(mixed)) == (3, 1)


@pytest.mark.slow
def test_never_exceeds_a_valid_fleet_at_any_resolution():
    above_diesel = 0
    for seed in range(40):
        problem = servable_part(random_problem(seed)).problem
        if len(problem.trips):
            result = solve(problem, "gga", params=BRIEF)
            bounds = [energy_bound(problem, resolution) for resolution in RESOLUTIONS]
            assert max(bounds) == energy_bound(problem, EXACT) <= result.schedule.vehicles, seed
            above_diesel += max(bounds) > result.diesel_vehicles
    assert above_diesel > 5


def test_rises_above_the_diesel_fleet_on_a_real_winter():
    problem = read_problem(shared_file("problems/zilina-ds10.json.gz")).in_season(SEASONS["winter"])
    assert 54 < next(rising_bounds(problem, math.inf)) <= 65


def bound_workers():
    commands = {child: child.as_dict(["cmdline"], ad_value=[])["cmdline"] for child in psutil.Process().children()}
    return [child for child, command in commands.items() if "bounds.worker" in " ".join(command)]


def test_a_solve_gets_the_bound_from_a_process_that_it_ends():
    result = solve(line_problem(LONG_DAY), "gga", AMPLE_SECONDS, params=BRIEF)
    assert (result.diesel_vehicles, result.lower_bound, result.notes) == (1, 32, ())
    assert bound_workers() == []


def test_cancelling_ends_that_process_too():
    solve(line_problem(LONG_DAY), "gga", params=BRIEF, should_stop=lambda: bool(bound_workers()))
    assert bound_workers() == []


def test_a_failed_bound_leaves_the_schedule_and_says_so(monkeypatch):
    monkeypatch.setattr(sys, "executable", "false")
    result = solve(line_problem(LONG_DAY), "gga", AMPLE_SECONDS, params=BRIEF)
    assert (result.lower_bound, result.schedule.vehicles) == (1, 40)
    assert "energy bound failed" in result.notes[0]


def test_is_skipped_when_the_diesel_bound_is_met(monkeypatch):
    monkeypatch.setattr(sys, "executable", "false")
    result = solve(line_problem(LONG_DAY, battery_kwh=10_000), "gga", params=BRIEF)
    assert (result.status, result.notes) == ("optimal", ())

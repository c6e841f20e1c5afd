"""Through `solve`, which verifies every schedule that it returns."""

import pytest

from scheduling.engine.methods.colgen.clock import Clock
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.solve import solve
from tests.scheduling.engine.problems import charger, line_problem, random_problem, trip, two_shuttles
from tests.shared_data import shared_file
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS


def from_cold(problem, seed=0, **options):
    return solve(problem, "colgen", 600, seed, {"warm_start": False}, **options)


def zilina(number):
    return read_problem(shared_file(f"problems/zilina-ds{number:02}.json.gz")).in_season(SEASONS["winter"])


@pytest.mark.parametrize(("plugs", "buses"), [(1, 3), (2, 2)])
def test_the_plugs_decide_the_fleet_and_the_model_bound_proves_it(plugs, buses):
    result = from_cold(two_shuttles(plugs))
    assert (result.schedule.vehicles, result.model_bound) == (buses, buses)


def test_the_root_proves_what_the_batteries_cost():
    result = from_cold(line_problem([trip(f"t{hour}", "A", "A", hour, hour + 1, 60) for hour in range(6, 10)]))
    assert (result.diesel_vehicles, result.schedule.vehicles, result.model_bound) == (1, 4, 4)
    assert 3 < result.details["root_bound"] <= 4


def test_a_bus_charges_after_its_pull_out_and_before_its_pull_in():
    result = from_cold(line_problem([trip("far", "C", "C", 6, 9, 95)], chargers=[charger("C")]))
    assert result.details["own_schedule"]
    assert len(list(result.schedule.sessions())) == 2


def test_each_bus_leaves_from_the_nearer_depot():
    result = from_cold(line_problem([trip(place, place, place, 6, 7, 10) for place in "AC"], depots="AC"))
    assert (result.schedule.vehicles, result.schedule.deadhead_km) == (2, 0)


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.slow
def test_a_random_problem_gets_a_schedule_of_the_method_s_own_within_a_bus_of_its_bound(seed):
    result = from_cold(random_problem(seed, most_trips=20), seed)
    assert result.details["own_schedule"]
    assert result.lower_bound <= result.model_bound <= result.schedule.vehicles <= result.model_bound + 1


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.slow
def test_a_warm_run_is_no_worse_than_its_start(seed):
    result = solve(random_problem(seed, most_trips=20), "colgen", 600, seed)
    assert result.schedule.vehicles <= result.details["start_vehicles"]


@pytest.mark.slow
def test_a_real_timetable_meets_its_bound_from_cold():
    result = from_cold(zilina(4))
    assert result.details["own_schedule"]
    assert result.schedule.vehicles == result.lower_bound == 8


def test_with_no_time_for_any_round_the_dive_still_ends_in_a_schedule(monkeypatch):
    monkeypatch.setattr(Clock, "phase_is_over", lambda _: True)
    result = from_cold(zilina(2))
    assert result.details["own_schedule"]
    assert result.schedule.vehicles <= 2 * result.lower_bound


def test_a_cancel_ends_the_run_in_its_first_dive():
    stages = []
    watch = {"on_progress": lambda progress: stages.append(progress.stage)}
    result = from_cold(zilina(10), should_stop=lambda: "Generating blocks" in stages, **watch)
    assert result.details["dives"] <= 1


def test_an_unknown_pricing_is_refused_with_the_choices():
    with pytest.raises(InputError, match=r"pricing.*labelling"):
        solve(two_shuttles(1), "colgen", params={"pricing": "dijkstra"})

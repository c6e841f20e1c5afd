import pytest

from scheduling.engine.methods.milp import optimiser
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.schedule import Kind
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import charger, line_problem, random_problem, trip, two_shuttles
from tests.shared_data import shared_file
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS

COLD = {"warm_start": False, "polish_seconds": 0}


def busy_line(count):
    trips = [trip(f"t{index}", "A", "A", 5 + index / 60, 5.5 + index / 60, 30) for index in range(count)]
    return line_problem(trips, chargers=[charger("A", 2)])


@pytest.mark.parametrize("options", [{}, {"solver": "highs"}, {"formulation": "thesis"}])
def test_proves_from_cold_that_a_missing_plug_costs_a_bus(options):
    result = solve(two_shuttles(1), "milp", params=COLD | options)
    assert (result.schedule.vehicles, result.model_bound, result.notes) == (3, 3, ())


def test_the_whole_model_follows_when_samples_cannot_meet_the_bound(monkeypatch):
    monkeypatch.setattr(optimiser, "SMALL_ARCS", 0)
    trips = [trip(f"t{hour}", "A", "A", hour, hour + 1, 60) for hour in (6, 8, 10)]
    result = solve(line_problem(trips), "milp", params=COLD)
    assert (result.diesel_vehicles, result.schedule.vehicles, result.model_bound) == (1, 3, 3)


def test_charges_after_the_pull_out_and_before_the_pull_in():
    problem = line_problem([trip("far", "C", "C", 6, 8, 90)], chargers=[charger("C")])
    result = solve(problem, "milp", params=COLD)
    kinds = [activity.kind for activity in result.schedule.blocks[0].activities]
    assert (kinds, result.notes) == ([Kind.PULL_OUT, Kind.CHARGE, Kind.TRIP, Kind.CHARGE, Kind.PULL_IN], ())


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_random_problems_get_valid_schedules(seed, monkeypatch):
    monkeypatch.setattr(optimiser, "SMALL_ARCS", 0 if seed % 3 else 1500)
    problem = random_problem(seed, most_trips=10)
    result = solve(problem, "milp", 20, seed, {"warm_start": seed % 2 == 1, "polish_seconds": 1})
    assert verify(problem, result.schedule, [trip.trip_id for trip in result.unserved]) == []
    assert not any("failed" in note for note in result.notes)


def test_meets_the_bound_of_a_zilina_route_in_winter_from_cold():
    problem = read_problem(shared_file("problems/zilina-ds02.json.gz")).in_season(SEASONS["winter"])
    result = solve(problem, "milp", AMPLE_SECONDS, params=COLD)
    assert (result.status, result.schedule.vehicles, result.notes) == ("optimal", 4, ())


def test_refuses_a_model_too_large_for_the_memory_and_names_what_would_fit(monkeypatch):
    monkeypatch.setattr("scheduling.engine.methods.milp.limits.total_memory", lambda: 4e9)
    with pytest.raises(InputError, match=r"600 trips would have [\d,]+ binary variables.*3 GB.*gga.*reduction"):
        solve(busy_line(600), "milp")


def test_refuses_a_model_that_cannot_be_built_in_time(monkeypatch):
    monkeypatch.setattr("scheduling.engine.methods.milp.limits.total_memory", lambda: 1e12)
    with pytest.raises(InputError, match=r"binary variables and take about \d+ s to build.*raise the time limit"):
        solve(busy_line(400), "milp", 10, params=COLD | {"formulation": "thesis"})


def test_a_broken_cbc_on_the_path_is_reported_and_a_schedule_is_still_returned(tmp_path, monkeypatch):
    (tmp_path / "cbc").write_text("#!/bin/sh\nexit 7\n")
    (tmp_path / "cbc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    result = solve(two_shuttles(2), "milp", params=COLD)
    assert "ended with code 7" in result.notes[0]
    assert verify(result.problem, result.schedule) == []

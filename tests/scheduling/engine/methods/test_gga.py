import pytest

from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solve import solve
from scheduling.exports.blocks import blocks_csv
from tests.scheduling.engine.problems import random_problem, two_shuttles
from tests.shared_data import check_schedule, shared_file
from turnus.base.seasons import SEASONS

TOWN = random_problem(1, most_trips=200)


def test_a_seed_and_an_iteration_limit_reproduce_a_run_on_any_number_of_threads():
    first, again, other = (
        solve(TOWN, "gga", 600, seed, {"max_iterations": 5, "threads": threads}).schedule
        for seed, threads in [(7, 1), (7, 3), (8, 1)]
    )
    assert first == again != other


@pytest.mark.parametrize("only", [{"mut_num": 0}, {"pop_size": 2, "mut_num": 50}], ids=["crossover", "mutation"])
def test_generations_improve_on_the_founders(only):
    founders, evolved = (
        solve(TOWN, "gga", 600, params={"max_iterations": generations, "squeeze": 0, **only}).schedule
        for generations in (0, 30)
    )
    assert (evolved.vehicles, evolved.deadhead_km) < (founders.vehicles, founders.deadhead_km)


def test_stops_after_generations_without_improvement():
    assert solve(two_shuttles(1), "gga", 600, params={"max_stall": 4}).details["generations"] == 4


def test_stops_at_the_bound_once_the_empty_kilometres_stop_falling():
    result = solve(two_shuttles(2), "gga", 600, params={"max_stall": 10**9})
    assert result.status == "optimal"
    assert result.details["generations"] < 100


@pytest.mark.slow
def test_takes_buses_out_where_plugs_are_scarce(tmp_path):
    path = shared_file("problems/zilina-ds09.json.gz")
    problem = read_problem(path).in_season(SEASONS["winter"])
    result = solve(problem, "gga", 600, params={"max_iterations": 25, "pop_size": 6})
    (tmp_path / "blocks.csv").write_text(blocks_csv(problem, result.schedule), encoding="utf-8")
    assert check_schedule(path, tmp_path / "blocks.csv", "winter")["vehicles"] <= 31
    assert len(quick_plan(servable_part(problem).problem)) > 33


def test_the_result_says_which_part_took_out_the_buses():
    town = random_problem(4, most_trips=200)
    annealed = solve(town, "gga", 600, params={"max_iterations": 3, "pop_size": 2, "mut_num": 0})
    saved = annealed.details["buses_saved_by_annealing"]
    assert 0 < saved <= annealed.details["start_vehicles"] - annealed.schedule.vehicles
    assert any(f"by {saved} through the annealing" in note for note in annealed.notes)
    alone = solve(town, "gga", 600, params={"max_iterations": 3, "squeeze": 0})
    assert alone.details["buses_saved_by_annealing"] == 0
    assert not any("annealing" in note for note in alone.notes)

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.engine.annealing.annealer import Annealer
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.schedule import Kind
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from scheduling.exports.blocks import blocks_csv
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import charger, line_problem, random_problem, trip, two_shuttles
from tests.shared_data import check_schedule, shared_file
from turnus.base.seasons import SEASONS

HASTY = {"patience": 0.01}


def solve_reference(tmp_path, name, season, enough):
    """Solves until `enough(buses, km)`, and returns the independent checker's totals."""
    path, seen = shared_file(f"problems/{name}.json.gz"), []
    problem = read_problem(path).in_season(SEASONS[season])

    def should_stop():
        return seen[-1].vehicles is not None and enough(seen[-1].vehicles, seen[-1].deadhead_km)

    result = solve(problem, time_limit=AMPLE_SECONDS, on_progress=seen.append, should_stop=should_stop)
    (tmp_path / "blocks.csv").write_text(blocks_csv(problem, result.schedule), encoding="utf-8")
    return check_schedule(path, tmp_path / "blocks.csv", season)


@pytest.mark.slow
@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 10**6))
def test_random_problems_get_valid_schedules_within_their_bounds(seed):
    problem = random_problem(seed, most_trips=25)
    result = solve(problem, seed=seed, params=HASTY)
    assert result.method == "auto"
    assert verify(problem, result.schedule, [trip.trip_id for trip in result.unserved]) == []
    assert result.lower_bound <= result.schedule.vehicles


@pytest.mark.parametrize(("plugs", "vehicles"), [(300, 2), (1, 3)])
def test_proves_its_fleet_and_stops_by_itself(plugs, vehicles):
    result = solve(two_shuttles(plugs), time_limit=10**6)
    assert (result.schedule.vehicles, result.status) == (vehicles, "optimal")


def test_keeps_buses_on_their_routes_when_that_costs_nothing():
    trips = [
        trip(f"{route}{hour}", "A", "A", hour, hour + 0.5 + 0.1 * ((hour + index) % 3), 5, route)
        for hour in range(6, 14)
        for index, route in enumerate("xyz")
    ]
    blocks = solve(line_problem(trips)).schedule.blocks
    assert [{run.route for run in block.of_kind(Kind.TRIP)} for block in blocks] == [{"x"}, {"y"}, {"z"}]


def test_charges_once_for_long_and_not_often_for_a_minute():
    departures = [6 + index * 31 / 60 for index in range(6)] + [11 + index * 31 / 60 for index in range(5)]
    trips = [trip(f"t{hour}", "A", "A", hour, hour + 0.5, 9.5) for hour in departures]
    ((_, session),) = solve(line_problem(trips, chargers=[charger("A")])).schedule.sessions()
    assert session.soc_end_kwh == 100


def test_a_minimum_layover_is_kept():
    trips = [trip(f"t{index}", "A", "A", index * 0.55, index * 0.55 + 0.5, 5) for index in range(6)]
    schedule = solve(line_problem(trips, layover=181)).schedule
    waits = [b.start - a.end for block in schedule.blocks for a, b in pairwise(block.of_kind(Kind.TRIP))]
    assert (schedule.vehicles, min(waits)) == (2, 2160)


@pytest.mark.parametrize(("options", "chains"), [({"cores": lambda: 1}, 1), ({"params": {"threads": 3}}, 3)])
def test_runs_a_chain_on_each_core_that_it_is_given(monkeypatch, options, chains):
    problem, working, run_batch = random_problem(1, most_trips=60), set(), Annealer.run_batch

    def watched(annealer, *arguments, **keywords):
        if annealer.solution.trips > 5:  # not the toy problem that compiles the kernels
            working.add(id(annealer))
        return run_batch(annealer, *arguments, **keywords)

    monkeypatch.setattr(Annealer, "run_batch", watched)
    solve(problem, time_limit=AMPLE_SECONDS, should_stop=lambda: len(working) >= 3, **({"params": HASTY} | options))
    assert len(working) == chains


@pytest.mark.slow
def test_matches_the_reference_fleet_where_plugs_are_scarce(tmp_path):
    assert solve_reference(tmp_path, "zilina-ds09", "winter", lambda buses, _: buses <= 29)["vehicles"] == 29


@pytest.mark.slow
def test_comes_close_to_the_optimum_with_several_depots(tmp_path):
    totals = solve_reference(tmp_path, "wen-100-06", "spring", lambda *figures: figures <= (19, 1500))
    assert totals["vehicles"] == 19
    assert totals["deadhead_km"] <= 1500

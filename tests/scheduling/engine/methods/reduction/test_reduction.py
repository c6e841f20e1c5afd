import math
from types import SimpleNamespace

import pytest

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.methods.reduction.candidates import outlying_places
from scheduling.engine.methods.reduction.merge import merge_trips
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.solution.plan import PlannedBlock, Session
from scheduling.engine.solution.search import Search
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import charger, line_problem, random_problem, trip
from tests.shared_data import shared_file
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS

COLD = {"warm_start": False, "polish_seconds": 0}


def reduction_of(problem, **params):
    servable = servable_part(problem)
    search = Search(servable.problem, servable.seed_blocks, (), 0, math.inf, diesel_fleet(servable.problem))
    return merge_trips(search, ReductionParams(**params))


def merged(problem, **params):
    reduction = reduction_of(problem, **params)
    return ["".join(reduction.original.trips.ids[trip] for trip in chain) for chain in reduction.chains]


def loops(km=10, **options):
    trips = [trip(name, "B", "B", 6 + hour, 6.9 + hour, km) for hour, name in enumerate("abcde")]
    return line_problem(trips, **options)


def costly_merge():
    """If a's bus goes on with c, the bus of b, which arrives too late for d, has nothing to do."""
    trips = [trip("a", "A", "B", 6, 7, 10), trip("b", "A", "C", 6, 7.05, 20)]
    return line_problem([*trips, trip("c", "B", "A", 7.23, 8, 10), trip("d", "A", "B", 7.2, 8, 10)])


def test_outlying_places_are_the_ends_of_the_network_without_a_charger():
    trips = [trip("a", "B", "A", 6, 7, 10), trip("b", "B", "C", 6, 7, 10)]
    assert outlying_places(line_problem(trips)) == {0, 2}
    assert outlying_places(line_problem(trips, chargers=[charger("A")])) == {2}


@pytest.mark.parametrize(
    ("max_time", "layover", "chains"), [(15, 0, ["ab"]), (11, 0, ["a", "b"]), (15, 780, ["a", "b"])]
)
def test_merges_a_turn_that_is_within_max_time_and_allows_the_layover(max_time, layover, chains):
    trips = [trip("a", "A", "C", 6, 7, 20), trip("b", "C", "A", 7.2, 8, 20)]
    assert merged(line_problem(trips, layover=layover), max_time=max_time) == chains


@pytest.mark.parametrize(("criterion", "chains"), [("BCC1", ["ab", "c"]), ("BCC2", ["a", "bc"])])
def test_bcc1_prefers_the_short_wait_and_bcc2_the_place_far_from_a_charger(criterion, chains):
    trips = [trip("a", "C", "B", 6, 7, 10), trip("b", "B", "C", 7.05, 8, 10), trip("c", "C", "B", 8.2, 9, 10)]
    assert merged(line_problem(trips, chargers=[charger("A")]), criterion=criterion, max_chain=2) == chains


def test_merges_loop_routes_into_chains_unless_told_not_to():
    assert merged(loops(), max_chain=3) == ["abc", "de"]
    assert merged(loops(), loops=False) == list("abcde")


def test_leaves_open_a_wait_that_is_worth_charging_in():
    assert merged(loops(chargers=[charger("B")])) == list("abcde")


def test_a_chain_leaves_energy_for_the_pull_out_and_pull_in():
    assert merged(loops(km=30)) == ["ab", "cd", "e"]


def test_sessions_keep_their_place_when_chains_are_expanded_and_contracted():
    reduction = reduction_of(loops(), max_chain=3)
    plan = [PlannedBlock(0, (0, 1), (Session(1, 0, 5, 6), Session(2, 0, 7, 8)))]
    assert reduction.expand(plan) == [PlannedBlock(0, (0, 1, 2, 3, 4), (Session(3, 0, 5, 6), Session(5, 0, 7, 8)))]
    assert reduction.contract(reduction.expand(plan)) == plan


@pytest.mark.parametrize(("keep", "buses", "words"), [(True, 2, "No trips were merged"), (False, 3, "from 2 to 3")])
def test_avoids_raising_the_diesel_fleet_or_says_that_it_did(keep, buses, words):
    result = solve(costly_merge(), "reduction", params=COLD | {"keep_diesel_fleet": keep})
    assert (result.schedule.vehicles, result.model_bound, result.lower_bound) == (buses, buses, 2)
    assert result.details["raised_diesel_fleet"] is not keep
    assert words in result.notes[0]


@pytest.mark.parametrize("seed", range(60))
def test_merging_keeps_every_trip_once_and_servable_and_the_diesel_fleet(seed):
    reduction = reduction_of(random_problem(seed), max_time=120)
    assert sorted(trip for chain in reduction.chains for trip in chain) == list(range(len(reduction.original.trips)))
    assert diesel_fleet(reduction.problem) == diesel_fleet(reduction.original)
    chains = {reduction.problem.trips.ids[index] for index, chain in enumerate(reduction.chains) if len(chain) > 1}
    assert chains.isdisjoint(trip.trip_id for trip in servable_part(reduction.problem).unserved)


@pytest.mark.parametrize("seed", range(4))
def test_random_problems_get_valid_schedules_of_the_real_trips(seed):
    problem = random_problem(seed, most_trips=14)
    result = solve(problem, "reduction", 20, seed, {"warm_start": seed == 0, "max_time": 180, "polish_seconds": 0.5})
    assert verify(problem, result.schedule, [trip.trip_id for trip in result.unserved]) == []
    assert not any("failed" in note for note in result.notes)


def test_meets_the_bound_of_zilina_routes_in_winter_from_cold():
    problem = read_problem(shared_file("problems/zilina-ds03.json.gz")).in_season(SEASONS["winter"])
    result = solve(problem, "reduction", AMPLE_SECONDS, params=COLD)
    assert (result.status, result.schedule.vehicles, len(result.notes)) == ("optimal", 6, 1)
    assert result.details["trips_after"] < 0.8 * result.details["trips_before"]


def test_a_cancel_gives_a_valid_schedule():
    result = solve(loops(), "reduction", params=COLD, should_stop=lambda: True)
    assert verify(result.problem, result.schedule) == []


def test_refuses_a_model_that_is_too_large_even_after_merging(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(total=1000))
    with pytest.raises(InputError, match="even after merging, the MILP model of these 2 trips"):
        solve(loops(), "reduction")

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.engine.execution.warm_up import compile_kernels
from scheduling.engine.methods.registry import METHODS, Method
from scheduling.engine.schedule import Kind, Schedule
from scheduling.engine.solution.plan import PlannedBlock
from scheduling.engine.solve import InvalidScheduleError, solve
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import charger, line_problem, random_problem, trip, two_shuttles
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS

BRIEF = {"max_iterations": 3, "pop_size": 4}


@pytest.mark.slow
@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.integers(0, 10**6))
def test_random_problems_get_valid_schedules_within_their_bounds(seed):
    problem = random_problem(seed)
    result = solve(problem, "gga", seed=seed, params=BRIEF)
    assert verify(problem, result.schedule, [trip.trip_id for trip in result.unserved]) == []
    assert result.lower_bound <= result.schedule.vehicles
    assert result.diesel_vehicles <= result.lower_bound or result.unserved


@pytest.mark.parametrize(("plugs", "vehicles"), [(2, 2), (1, 3)])
def test_a_missing_plug_costs_a_bus(plugs, vehicles):
    result = solve(two_shuttles(plugs), "gga", params=BRIEF)
    assert (result.diesel_vehicles, result.schedule.vehicles) == (2, vehicles)
    assert (result.status == "optimal") == (result.lower_bound == vehicles)


def test_winter_can_need_more_buses_than_spring():
    problem = line_problem([trip("early", "A", "A", 6, 7, 45), trip("late", "A", "A", 8, 9, 45)])
    fleets = [solve(problem.in_season(SEASONS[name])).schedule.vehicles for name in ("spring", "winter")]
    assert fleets == [1, 2]


def test_lists_trips_that_no_bus_can_serve_and_schedules_the_rest():
    trips = [
        trip("long", "A", "A", 6, 9, 101),
        trip("far", "C", "C", 6, 8, 70),
        trip("fine", "A", "B", 6, 7, 10),
    ]
    result = solve(line_problem(trips))
    reasons = dict(result.unserved)
    assert (result.status, result.schedule.vehicles, set(reasons)) == ("partial", 1, {"long", "far"})
    assert "101.0 km need 101.0 kWh" in reasons["long"]
    assert "nearest depot or charger it is 110.0 km" in reasons["far"]


def test_a_problem_with_no_servable_trip_gets_an_empty_schedule():
    result = solve(line_problem([trip("long", "A", "A", 6, 9, 101)]))
    assert (result.status, result.schedule.vehicles, result.lower_bound) == ("partial", 0, 0)


def test_charges_after_the_pull_out_and_before_the_pull_in():
    result = solve(line_problem([trip("long", "C", "C", 0, 3, 95)], chargers=[charger("C")]))
    (block,) = result.schedule.blocks
    assert [activity.kind for activity in block.activities] == [
        "pull_out",
        "charge",
        "trip",
        "charge",
        "pull_in",
    ]
    assert block.activities[0].start < 0


def test_serves_a_remote_trip_that_only_other_trips_lead_to():
    """The depot is out of range of the far charger, but a bus can charge half way between two trips."""
    trips = [
        trip("there", "B", "B", 3, 4, 5),
        trip("remote", "C", "C", 9, 10, 90),
        trip("back", "B", "B", 15, 16, 5),
    ]
    posts = {"A": 0, "B": 80, "C": 160}
    result = solve(line_problem(trips, km_posts=posts, chargers=[charger("B"), charger("C")]))
    assert (result.unserved, result.schedule.vehicles) == ((), 1)


def test_each_bus_gets_the_nearer_depot():
    trips = [trip("west", "A", "A", 6, 7, 10), trip("east", "C", "C", 6, 7, 10)]
    assert solve(line_problem(trips, depots="AC")).schedule.deadhead_km == 0


def test_stopping_keeps_the_best_so_far():
    problem, seen = random_problem(1, most_trips=200), []
    result = solve(
        problem,
        "gga",
        time_limit=600,
        params={"max_stall": 10**9, "mut_num": 1000},
        on_progress=seen.append,
        should_stop=lambda: seen[-1].vehicles is not None,
    )
    first = next(progress for progress in seen if progress.vehicles is not None)
    assert first.best_result().schedule.vehicles == first.vehicles >= result.schedule.vehicles
    assert seen[-1].best_result() is result


def test_the_shortest_time_limit_still_gives_a_schedule():
    result = solve(two_shuttles(1), time_limit=1e-9)
    assert sum(1 for block in result.schedule.blocks for _ in block.of_kind(Kind.TRIP)) == 4


def test_is_no_worse_than_the_schedule_it_starts_from():
    problem = random_problem(1, most_trips=200)
    earlier = solve(problem, "gga", params={"max_iterations": 10}).schedule
    unaided, resumed = (solve(problem, "gga", 1e-9, start=start).schedule for start in (None, earlier))
    ranks = [(schedule.vehicles, round(schedule.deadhead_km, 3)) for schedule in (resumed, earlier, unaided)]
    assert ranks[0] <= ranks[1] < ranks[2]


def test_an_invalid_proposal_is_never_returned(monkeypatch):
    compile_kernels(METHODS["gga"])
    monkeypatch.setattr(Method, "run", lambda _, search, params: search.offer([PlannedBlock(0, (0,))]))
    with pytest.raises(InvalidScheduleError, match="is not served"):
        solve(two_shuttles(1), "gga")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "magic"}, "there is no method 'magic'; choose from"),
        ({"method": "gga", "params": {"size": "3"}}, "gga has no parameter 'size'; it has pop_size"),
        (
            {"method": "gga", "params": {"pop_size": "1"}},
            "pop_size: input should be greater than or equal to 2",
        ),
        ({"time_limit": 0}, "time limit must be a positive number"),
        ({"time_limit": math.nan}, "time limit must be a positive number"),
        ({"start": Schedule(())}, "the schedule to start from is not valid"),
    ],
)
def test_names_what_is_wrong_with_a_request(options, message):
    with pytest.raises(InputError, match=message):
        solve(two_shuttles(1), **options)

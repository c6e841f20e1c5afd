"""What is called proven must survive an exhaustive search, also where a trip or a detour is a short cut."""

from dataclasses import replace

import numpy as np
import pytest

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.bounds.energy import energy_bound
from scheduling.engine.bounds.first_bound import first_bound
from scheduling.engine.bounds.reach import proven_unservable
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.solution.servable import Servable
from scheduling.engine.solve import solve
from sizing.engine.question import BatteryQuestion
from sizing.engine.study import study
from sizing.engine.trials import Solver
from tests.scheduling.engine.cheapest_day import cheapest_day
from tests.scheduling.engine.problems import line_document, line_problem, trip
from tests.scheduling.engine.tiny_problems import tiny_case
from turnus.base.seasons import SEASONS

BRIEF = {"threads": 1, "patience": 0.01}
FAR_APART = {"A": 0, "B": 54}
OUT_AND_BACK = [trip("out", "A", "B", 8, 9, 44), trip("back", "B", "A", 9.2, 10.2, 44)]


def with_battery(problem, kwh):
    return replace(problem, vehicle_types=(replace(problem.vehicle_types[0], battery_kwh=kwh),))


def lopsided(seed, kwh=None):
    """A tiny problem for the fewest buses, whose trips are often shorter than the deadheads beside them."""
    problem, _ = tiny_case(seed, metric=False, rules=("depots", "recovery"), most_trips=5)
    settings = problem.settings.model_copy(update={"objective": "fleet"})
    trips = replace(problem.trips, km=np.ceil(problem.trips.km / 4)).by_departure()
    problem = replace(problem.with_settings(settings), trips=trips, deadhead_km=3 * problem.deadhead_km)
    return problem if kwh is None else with_battery(problem, kwh)


def test_one_bus_runs_a_triangle_whose_sides_are_shorter_than_the_deadheads():
    trips = [
        trip("one", "A", "B", 8, 8.6, 36),
        trip("two", "B", "C", 9, 9.6, 36),
        trip("three", "C", "A", 10, 10.6, 36),
    ]
    km = (48 * (1 - np.eye(3))).tolist()
    result = solve(problem_from_dict(line_document(trips, battery_kwh=112) | {"deadhead_km": km}), params=BRIEF)
    assert (result.unserved, result.schedule.vehicles, result.lower_bound, result.diesel_vehicles) == ((), 1, 1, 1)


def test_a_battery_that_does_only_for_both_trips_together_is_found_and_proven():
    problem = line_problem([*OUT_AND_BACK, trip("loop", "A", "A", 10.4, 10.7, 10)], km_posts=FAR_APART, battery_kwh=150)
    findings = study(problem, SEASONS["spring"], BatteryQuestion(fleet=2), 600, Solver(params=BRIEF)).findings
    assert (findings.least, findings.at_least) == (90, 90)


def test_a_trip_that_is_not_proven_unservable_is_not_said_to_be():
    trips = [trip("back", "B", "A", 6, 7, 44), trip("out", "A", "B", 8, 9, 44), trip("far", "A", "A", 8, 9, 91)]
    reasons = dict(solve(line_problem(trips, km_posts=FAR_APART, battery_kwh=90), params=BRIEF).unserved)
    assert [name for name, reason in reasons.items() if "no way was found" in reason] == ["back", "out"]
    assert "91.0 km need 91.0 kWh" in reasons["far"]


def test_diesel_needs_the_same_fleet_in_every_season():
    problem = line_problem([trip("short", "A", "A", 6, 7, 10), trip("long", "A", "A", 6, 8, 90)])
    results = [solve(problem.in_season(SEASONS[name]), params=BRIEF) for name in ("spring", "winter")]
    assert [(result.schedule.vehicles, result.diesel_vehicles) for result in results] == [(2, 2), (1, 2)]


@pytest.mark.slow
def test_no_schedule_serves_a_trip_that_is_proven_unservable_or_beats_a_bound():
    proofs = solvable = 0
    for seed in range(40):
        for kwh in (15, 30):
            problem = lopsided(seed, kwh)
            is_beyond, cheapest = proven_unservable(problem).any(), cheapest_day(problem)
            proofs, solvable = proofs + is_beyond, solvable + bool(cheapest)
            if cheapest:
                result = solve(problem, params=BRIEF)
                assert not is_beyond, seed
                assert all("no way was found" in reason for _, reason in result.unserved), seed
                assert max(result.lower_bound, result.diesel_vehicles) <= cheapest.fewest_vehicles, seed
    assert min(proofs, solvable) > 10


@pytest.mark.parametrize("seed", range(25))
def test_a_bound_with_optional_trips_holds_whether_they_are_run_or_not(seed):
    problem = lopsided(seed, 60)
    if len(problem.trips) < 3:
        problem = lopsided(seed + 100, 60)
    rest = problem.with_trips(problem.trips.take(np.delete(np.arange(len(problem.trips)), 1)))
    bound = first_bound(Servable(rest, (), (), doubtful=problem.trips.take(np.array([1]))))
    assert bound <= min(diesel_fleet(rest), diesel_fleet(problem))
    for cheapest in filter(None, map(cheapest_day, (rest, problem))):
        assert energy_bound(problem, optional=[problem.trips.ids[1]]) <= cheapest.fewest_vehicles


@pytest.mark.slow
def test_no_battery_below_the_proven_least_does():
    proofs = 0
    for seed in range(12):
        problem = lopsided(seed, 200)
        fleet = solve(problem, params=BRIEF).schedule.vehicles
        at_least = study(
            problem, SEASONS["spring"], BatteryQuestion(fleet=fleet), 600, Solver(params=BRIEF)
        ).findings.at_least
        if at_least > 5:
            cheapest, proofs = cheapest_day(with_battery(problem, at_least - 5)), proofs + 1
            assert cheapest is None or cheapest.fewest_vehicles > fleet, seed
    assert proofs > 5

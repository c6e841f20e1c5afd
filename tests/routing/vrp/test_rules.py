from dataclasses import replace

import numpy as np
import pytest

from roads.arrival import arrival_time
from roads.travel import Travel
from routing.vrp.assemble import service_problem
from routing.vrp.kernels.timing import latest_departure
from routing.vrp.problem import Stop, Vehicle
from routing.vrp.solve import solve
from routing.vrp.verify import violations
from tests.routing.vrp.problems import HOUR, on_a_line, random_problem
from turnus.base.errors import InputError

pytestmark = pytest.mark.usefixtures("counted_clock")


def with_rush_hour(problem):
    seconds = problem.travel.seconds[0]
    travel = Travel(problem.travel.km, np.array([seconds, 3 * seconds, seconds]), np.array([0, 6, 9]) * HOUR)
    return replace(problem, travel=travel)


@pytest.mark.parametrize(
    ("second", "vehicle", "longest", "reason"),
    [
        ({"demand": 9}, Vehicle("van", 8), None, "demand of 9 is above the largest capacity, 8"),
        ({}, Vehicle("van", range_km=39), None, "40.0 km there and back"),
        ({"closes": 6.25 * HOUR}, Vehicle("van"), None, "closes at 06:15, and the earliest arrival is 06:20"),
        ({"opens": 18 * HOUR}, Vehicle("van"), None, "back at 18:20, after the depot closes at 18:00"),
        ({}, Vehicle("van"), 0.5 * HOUR, "longer than a route may last"),
        ({"demand": 8}, Vehicle("van", 8, count=1), None, "no vehicle that could serve it is left"),
    ],
)
def test_a_stop_that_cannot_be_served_is_named_with_its_reason(second, vehicle, longest, reason):
    result = solve(on_a_line([{"demand": 1}, second], (vehicle,), longest), time_limit=0.05)
    [unserved] = result.unserved
    assert unserved.stop.name == "Stop 2"
    assert reason in unserved.reason
    assert result.km == 20


def test_no_stop_may_be_servable():
    result = solve(on_a_line([{}, {}], (Vehicle("van", range_km=1),)))
    assert (result.routes, len(result.unserved)) == ((), 2)


def test_limits_may_be_met_exactly():
    problem = on_a_line([{"demand": 0.1}, {"demand": 0.2}], (Vehicle("van", 0.3, 40, 1),), longest=2400)
    assert solve(problem, time_limit=0.05).served == 2


def test_a_route_leaves_late_enough_not_to_wait():
    [route] = solve(with_rush_hour(on_a_line([{"opens": 8 * HOUR}]))).routes
    assert (route.departure, route.arrival) == (7.5 * HOUR, 8.5 * HOUR)


def test_a_route_too_slow_for_rush_hour_leaves_after_it():
    [route] = solve(with_rush_hour(on_a_line([{}], longest=0.5 * HOUR))).routes
    assert (route.departure, route.arrival) == (9 * HOUR, 9 * HOUR + 1200)


def test_latest_departure_inverts_arrival():
    travel = random_problem(0, 2).travel
    for departure in np.linspace(-2 * HOUR, 34 * HOUR, 500):
        assert latest_departure(travel, 1, 2, arrival_time(travel, 1, 2, departure)) == pytest.approx(departure)


def changed_stop(problem, result, **changes):
    stop, [route] = replace(problem.stops[0], **changes), result.routes
    visits = (route.visits[0], replace(route.visits[1], stop=stop), route.visits[2])
    return replace(problem, stops=(stop,)), replace(result, routes=(replace(route, visits=visits),))


def changed_vehicle(problem, result, **changes):
    vehicle = replace(problem.vehicles[0], **changes)
    return replace(problem, vehicles=(vehicle,)), replace(result, routes=(replace(result.routes[0], vehicle=vehicle),))


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda p, r: (p, replace(r, routes=())), "appears 0 times"),
        (lambda p, r: (p, replace(r, routes=r.routes * 2)), "appears 2 times"),
        (lambda p, r: (p, replace(r, routes=r.routes * 2)), "of which there are 1"),
        (lambda p, r: (replace(p, stops=()), r), "not a stop of the problem"),
        (lambda p, r: (replace(p, vehicles=()), r), "not a vehicle type"),
        (lambda p, r: (replace(p, depot=replace(p.depot, opens=7 * HOUR)), r), "before the depot opens"),
        (lambda p, r: (replace(p, max_route_seconds=1199), r), "lasts too long"),
        (lambda p, r: (with_rush_hour(p), r), "sooner than it can"),
        (lambda p, r: (replace(p, travel=p.travel._replace(km=p.travel.km * 2)), r), "misstates the distance"),
        (lambda p, r: changed_stop(p, r, opens=7 * HOUR), "too early"),
        (lambda p, r: changed_stop(p, r, closes=6 * HOUR), "too late"),
        (lambda p, r: changed_stop(p, r, service_seconds=1), "before it is served"),
        (lambda p, r: changed_vehicle(p, r, capacity=1), "over capacity"),
        (lambda p, r: changed_vehicle(p, r, range_km=19), "out of range"),
    ],
)
def test_the_verifier_finds(spoil, fault):
    problem = on_a_line([{"demand": 2}], (Vehicle("van", count=1),))
    assert fault in "; ".join(violations(*spoil(problem, solve(problem))))


DEPOT, STOP = Stop("0", "Depot", 49.0, 18.0), Stop("1", "Stop", 49.0, 18.0)


@pytest.mark.parametrize(("window", "opens"), [({}, 7), ({"opens": 9 * HOUR}, 7), ({"opens": 5 * HOUR}, 5)])
def test_a_depot_without_hours_opens_at_seven_or_as_needed(window, opens):
    assert service_problem([replace(STOP, **window)], DEPOT, [Vehicle("van")]).depot.opens == opens * HOUR


@pytest.mark.parametrize(
    ("stops", "vehicles", "message"),
    [
        ([], [Vehicle("van")], "no stop"),
        ([STOP, STOP], [Vehicle("van")], "two stops have the id '1'"),
        ([STOP], [], "no vehicle type"),
        ([STOP], [Vehicle("van"), Vehicle("van", 2)], "same name"),
        ([STOP], [Vehicle("van", count=0)], "count of van must be a number above 0"),
    ],
)
def test_bad_problems_are_refused(stops, vehicles, message):
    with pytest.raises(InputError, match=message):
        service_problem(stops, DEPOT, vehicles)

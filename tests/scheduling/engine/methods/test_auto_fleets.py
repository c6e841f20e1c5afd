"""Mixed fleets on cases that can be worked out on paper. Electric buses use 1 kWh a km and hold 100 kWh."""

from collections import Counter

import pytest

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import line_document, trip
from tests.scheduling.engine.ruled_problems import ruled_problem
from turnus.base.errors import InputError
from turnus.base.seasons import season_named

ELECTRIC = {"id": "electric", "battery_kwh": 100, "kwh_per_km": 1}
DIESEL = {"id": "diesel", "diesel": True}


def fleet_problem(trips, *types, **keys):
    return problem_from_dict(line_document(trips) | {"vehicle_types": list(types)} | keys)


def solved(problem, **options):
    return solve(problem, time_limit=AMPLE_SECONDS, params={"patience": 0.05, "threads": 1}, **options)


def trips_by_type(result):
    served = {}
    for block in result.schedule.blocks:
        served.setdefault(block.vehicle_type, set()).update(row.trip_id for row in block.activities if row.trip_id)
    return served


def loops(*lengths, hour=6, route="1"):
    """Trips from the depot and back, all at the same time."""
    return [trip(f"{hour}h-{km}km", "A", "A", hour, hour + 1, km, route) for km in lengths]


def test_the_one_electric_bus_runs_the_longest_day_that_it_can():
    # Of the nine pairs, 60 + 35 comes closest to 100 kWh without passing it.
    trips = loops(80, 60, 20) + loops(70, 35, 10, hour=8)
    result = solved(fleet_problem(trips, ELECTRIC | {"count": 1}, DIESEL))
    assert trips_by_type(result)["electric"] == {"6h-60km", "8h-35km"}
    assert result.summary()["vehicles_by_type"] == {"electric": 1, "diesel": 2}
    assert (result.status, result.electric_km) == ("optimal", 95)


def test_fewer_buses_come_before_electric_kilometres():
    result = solved(fleet_problem(loops(80) + loops(80, hour=8), ELECTRIC, DIESEL))
    assert result.summary()["vehicles_by_type"] == {"diesel": 1}


def test_electric_kilometres_come_before_empty_ones():
    # The electric bus is 10 km from the longer trip, and the diesel stands ready there.
    trips = [trip("long", "B", "B", 6, 7, 31), trip("short", "A", "A", 6, 7, 30), trip("far", "A", "A", 8, 9, 200)]
    result = solved(fleet_problem(trips, ELECTRIC | {"count": 1}, DIESEL))
    assert trips_by_type(result) == {"electric": {"long"}, "diesel": {"short", "far"}}


def test_a_scarce_large_battery_goes_where_it_saves_a_bus():
    large = ELECTRIC | {"id": "large", "battery_kwh": 190, "count": 1}
    result = solved(fleet_problem(loops(50, 95) + loops(45, 90, hour=8), ELECTRIC, large))
    assert trips_by_type(result) == {"large": {"6h-95km", "8h-90km"}, "electric": {"6h-50km", "8h-45km"}}


def test_a_route_keeps_to_its_types_even_at_the_cost_of_a_bus():
    trips = loops(10, route="old town") + loops(10, hour=8, route="hills")
    routes = [{"id": "old town", "vehicle_types": ["electric"]}, {"id": "hills", "vehicle_types": ["diesel"]}]
    result = solved(fleet_problem(trips, ELECTRIC, DIESEL, routes=routes))
    assert trips_by_type(result) == {"electric": {"6h-10km"}, "diesel": {"8h-10km"}}


def test_the_only_bus_allowed_on_a_route_is_kept_for_it():
    # Trips are first handed out in order of departure, which gives the one diesel to the wrong one.
    trips = [trip("any", "A", "A", 6, 8, 10), trip("steep", "A", "A", 7, 9, 10, "hills")]
    routes = [{"id": "hills", "vehicle_types": ["diesel"]}]
    result = solved(fleet_problem(trips, ELECTRIC, DIESEL | {"count": 1}, routes=routes))
    assert trips_by_type(result) == {"electric": {"any"}, "diesel": {"steep"}}


def test_a_count_can_call_for_more_buses():
    result = solved(fleet_problem(loops(80, 81) + loops(82, 83, hour=8), ELECTRIC, DIESEL | {"count": 1}))
    assert result.summary()["vehicles_by_type"] == {"electric": 2, "diesel": 1}
    assert result.electric_km == 81 + 83


def test_a_full_depot_sends_the_bus_that_loses_least_to_the_other():
    trips = [trip("at B", "B", "B", 6, 7, 10), trip("at A", "A", "A", 6.1, 7, 10)]
    depots = [{"id": "near", "place": "A", "capacity": 1}, {"id": "far", "place": "C"}]
    result = solved(fleet_problem(trips, ELECTRIC, depots=depots))
    assert {block.activities[1].trip_id: block.activities[0].from_place for block in result.schedule.blocks} == {
        "at A": "A",
        "at B": "C",
    }


@pytest.mark.parametrize(("factor", "buses"), [(1.25, 1), (1.35, 2)])
def test_a_route_consumes_by_its_factor(factor, buses):
    trips = loops(40, route="hills") + loops(50, hour=8)
    problem = fleet_problem(trips, ELECTRIC, routes=[{"id": "hills", "consumption_factor": factor}])
    result = solved(problem)
    assert (result.schedule.vehicles, result.lower_bound) == (buses, buses)


@pytest.mark.parametrize(("kw", "buses"), [(6, 1), (6.1, 2)])
def test_heating_draws_on_trips_and_empty_runs_in_its_season(kw, buses):
    # 66 km in service and 20 empty, in two hours and twenty minutes: 86 kWh and 14 for 6 kW.
    trips = [trip("one", "B", "B", 6, 7, 33), trip("two", "B", "B", 12, 13, 33)]
    problem = fleet_problem(trips, ELECTRIC | {"season_climate_kw": {"spring": kw, "winter": 50}})
    assert solved(problem.in_season(season_named("spring"))).schedule.vehicles == buses


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"vehicle_types": [ELECTRIC | {"count": 2}]}, "the count of electric is 2"),
        ({"depots": [{"id": "yard", "place": "A", "capacity": 2}]}, "the capacity of yard is 2"),
    ],
)
def test_too_few_buses_leave_the_shortest_block_unserved(keys, cause):
    problem = fleet_problem(loops(30, 10, 20), ELECTRIC, **keys)
    result = solved(problem)
    assert (result.status, result.schedule.vehicles, result.lower_bound) == ("partial", 2, 3)
    [(trip_id, reason)] = result.unserved
    assert trip_id == "6h-10km"
    assert cause in reason
    assert solved(problem, start=result.schedule).unserved == result.unserved


def test_a_trip_too_long_for_the_types_of_its_route_is_unserved():
    routes = [{"id": "1", "vehicle_types": ["electric"]}]
    [(_, reason)] = solved(fleet_problem(loops(120, 10), ELECTRIC, DIESEL, routes=routes)).unserved
    assert "its 120.0 km need 120.0 kWh; electric, the best type for it, has 100.0 kWh" in reason


@pytest.mark.parametrize("method", ["gga", "milp", "reduction", "colgen"])
def test_other_methods_refuse_and_name_auto(method):
    with pytest.raises(InputError, match="cannot plan with numbers of buses, diesel buses; choose auto"):
        solve(fleet_problem(loops(10), ELECTRIC | {"count": 1}, DIESEL), method)


@pytest.mark.parametrize("seed", range(40))
def test_any_mix_of_rules_gives_a_valid_schedule_that_can_be_resumed(seed):
    problem = ruled_problem(seed)
    first = solve(problem, time_limit=0.05, seed=seed, params={"threads": 1})
    again = solve(problem, time_limit=0.02, seed=seed, params={"threads": 1}, start=first.schedule)
    for result in (first, again):
        assert verify(problem, result.schedule, [trip_id for trip_id, _ in result.unserved]) == []
    if not first.unserved:
        assert first.lower_bound <= again.schedule.vehicles <= first.schedule.vehicles
        used = Counter(block.vehicle_type for block in again.schedule.blocks)
        assert all(bus.count is None or used[bus.id] <= bus.count for bus in problem.vehicle_types)

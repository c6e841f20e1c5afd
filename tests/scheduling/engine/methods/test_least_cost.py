"""The search for cost, and its bound, on paper and against an exhaustive search."""

import pytest

from scheduling.engine.bounds.cost import CostRelaxation
from scheduling.engine.day_cost import price_schedule
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.schedule import Kind
from scheduling.engine.solve import solve
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip
from tests.scheduling.engine.ruled_problems import priced_problem
from tests.scheduling.engine.tiny_problems import tiny_case
from turnus.base.errors import InputError

PRICES = {"bus_day": 100, "paid_hour": 60, "empty_km": 1, "session": 2}  # a paid minute costs 1
PEAKS = [trip("am", "B", "B", 6, 7, 30), trip("pm", "B", "B", 10, 11, 30)]
NO_LIMIT = 600  # only the search's own rule ends it
BRIEF = {"threads": 1, "patience": 0.5}


def solved(trips=PEAKS, chargers="", method="auto", params=BRIEF, **keys):
    document = line_document(trips, chargers=[charger(place) for place in chargers])
    return solve(problem_from_dict(document | {"costs": PRICES} | keys), method, NO_LIMIT, params=params)


def cost_of(result):
    return price_schedule(result.problem, result.schedule).cost


def kinds_of(result):
    return [[row.kind for row in block.activities] for block in result.schedule.blocks]


def test_a_bus_parks_between_the_peaks_and_the_bound_proves_it():
    result = solved()
    assert kinds_of(result) == [["pull_out", "trip", "deadhead", "park", "deadhead", "trip", "pull_in"]]
    assert (cost_of(result), result.cost_bound) == pytest.approx((300, 300), abs=1e-4)


def test_the_fewest_buses_are_still_found_without_parking():
    result = solved(objective="fleet")
    assert (kinds_of(result), result.cost_bound) == ([["pull_out", "trip", "trip", "pull_in"]], None)


def test_a_parked_bus_charges_at_its_depot_where_that_is_unpaid():
    result = solved([each | {"km": 70} for each in PEAKS], "AB")
    ((_, session),) = result.schedule.sessions()
    assert (session.from_place, cost_of(result)) == ("A", pytest.approx(302))


def test_the_fleet_grows_where_lateness_costs_more_than_a_bus_unless_it_is_capped():
    tight = [trip("one", "A", "A", 6, 7, 10), trip("two", "A", "A", 7, 8, 10)]
    prices = PRICES | {"late_minute": 200}
    assert [solved(tight, costs=prices, max_vehicles=cap).schedule.vehicles for cap in (None, 1)] == [2, 1]


def test_measured_overruns_decide_which_trip_gets_the_slack():
    early = [trip("a", "A", "A", 6, 7, 10), trip("b", "A", "A", 6, 7, 10)]
    later = [trip("soon", "A", "A", 7, 8, 10), trip("late", "A", "A", 7.25, 8, 10)]
    days = [f"2026-03-0{day}" for day in range(1, 6)]
    for slow in "ab":
        timed = [each | {"running_seconds": [HOUR + 600 * (each["id"] == slow)] * 5} for each in early]
        result = solved(timed + later, costs=PRICES | {"late_minute": 1}, measured_days=days)
        assert [slow, "late"] in [[row.trip_id for row in block.of_kind(Kind.TRIP)] for block in result.schedule.blocks]


@pytest.mark.parametrize(("price", "chosen", "cost"), [(0, "diesel", 300), (0.1, "bus", 302)])
def test_a_price_on_diesel_pays_for_the_charging_of_an_electric_bus(price, chosen, cost):
    types = [{"id": "bus", "battery_kwh": 100, "kwh_per_km": 1}, {"id": "diesel", "diesel": True}]
    result = solved(
        [each | {"km": 70} for each in PEAKS], "A", vehicle_types=types, costs=PRICES | {"diesel_km": price}
    )
    assert (result.schedule.blocks[0].vehicle_type, cost_of(result)) == (chosen, pytest.approx(cost))


def test_an_exact_fleet_is_used_in_full():
    result = solved(max_vehicles=2, exact_vehicles=True)
    assert (result.schedule.vehicles, result.cost_bound) == (2, pytest.approx(400, abs=1e-4))


def test_a_cap_below_the_timetable_s_peak_is_refused():
    with pytest.raises(InputError, match="cap of 1 cannot be met: the timetable needs 2 buses"):
        solved([*PEAKS, trip("also", "B", "B", 6, 7, 30)], max_vehicles=1)


def test_a_cap_that_the_batteries_rule_out_says_so_and_names_the_trips_left():
    result = solved([each | {"km": 70} for each in PEAKS], max_vehicles=1)
    assert (result.status, result.schedule.vehicles, result.cost_bound) == ("partial", 1, None)
    assert "the cap on buses is 1" in result.unserved[0].reason
    assert any("cannot be met, as at least 2 buses are needed" in note for note in result.notes)


@pytest.mark.parametrize(
    ("trips", "reason"),
    [
        ([trip("am", "B", "B", 6, 7, 30), trip("pm", "C", "C", 7, 8, 30)], "no time for the deadhead"),
        ([each | {"km": 70} for each in PEAKS], "no way was found"),
    ],
)
def test_a_link_that_no_bus_can_keep_is_named_and_left_out(trips, reason):
    result = solved([trips[0] | {"next": "pm"}, trips[1]])
    assert (result.schedule.vehicles, result.unserved, result.details["dropped_links"]) == (2, (), [["am", "pm"]])
    assert any("from trip am to pm" in note and reason in note for note in result.notes)


@pytest.mark.parametrize("method", ["gga", "milp", "reduction", "colgen"])
def test_other_methods_keep_their_fleet_and_share_the_pass_that_lowers_the_cost(method):
    params = {"max_iterations": 2} if method == "gga" else {}
    result = solved(method=method, params=params, costs=PRICES | {"bus_day": 0, "park_seconds": 4 * HOUR})
    assert (result.schedule.vehicles, result.cost_bound) == (1, pytest.approx(200, abs=1e-4))  # two would be cheaper
    result = solved(method=method, params=params)
    assert (result.details["before_cost_pass"], cost_of(result)) == ({"vehicles": 1, "cost": 440}, pytest.approx(300))
    assert any(f"The {method} method" in note and "lowered the cost to 300" in note for note in result.notes)


@pytest.mark.parametrize("method", ["auto", "gga", "milp", "reduction", "colgen"])
@pytest.mark.parametrize(("recovery", "layover", "vehicles"), [(0, 900, 1), (601, 0, 2)])
def test_every_method_and_bound_honours_a_trip_s_own_recovery_time(method, recovery, layover, vehicles):
    trips = [trip("one", "A", "A", 6, 7, 10) | {"recovery_seconds": recovery}, trip("two", "A", "A", 7 + 1 / 6, 8, 10)]
    result = solved(trips, "A", method, {}, objective="fleet", min_layover_seconds=layover)
    assert (result.lower_bound, result.schedule.vehicles) == (vehicles, vehicles)


def test_a_resumed_search_keeps_its_parking():
    first = solved()
    assert kinds_of(solve(first.problem, time_limit=1e-9, start=first.schedule)) == kinds_of(first)


@pytest.mark.parametrize("seed", range(40))
def test_auto_reaches_the_exhaustive_optimum(seed):
    problem, cheapest = tiny_case(seed)
    result = solve(problem, time_limit=NO_LIMIT, seed=seed, params={"threads": 1})
    assert (result.unserved, cost_of(result)) == ((), pytest.approx(cheapest.cost, abs=1e-3))
    assert result.cost_bound <= cheapest.cost + 1e-6
    assert result.lower_bound <= cheapest.fewest_vehicles


@pytest.mark.parametrize("seed", range(60))
def test_no_schedule_beats_the_bounds_where_detours_are_short_cuts(seed):
    problem, cheapest = tiny_case(seed, metric=False)
    relaxation = CostRelaxation(problem.with_trips(problem.trips.by_departure()))
    for vehicles, day in cheapest.by_vehicles.items():
        assert relaxation.solve(vehicles, vehicles, lambda: False) <= day.cost + 1e-6
        assert relaxation.solve(1, vehicles, lambda: True) <= day.cost + 1e-6
    result = solve(problem, time_limit=NO_LIMIT, params={"threads": 1, "patience": 0.01})
    assert result.lower_bound <= cheapest.fewest_vehicles
    assert result.unserved or result.cost_bound <= cheapest.cost + 1e-6


@pytest.mark.parametrize("seed", range(30))
def test_with_every_rule_the_schedule_is_verified_and_costs_what_the_search_believed(seed):
    moments = []
    result = solve(priced_problem(seed), "auto", NO_LIMIT, seed, {"threads": 1, "patience": 0.01}, moments.append)
    believed = [moment.cost for moment in moments if moment.cost is not None]
    if result.cost_bound is not None:
        assert result.cost_bound - 1e-6 <= cost_of(result) <= min(believed, default=float("inf")) + 0.1

"""Where blocks are cut. D is the depot, A and B are terminals, and C has only a charger. Times are minutes."""

from dataclasses import replace

import pytest

from duties.engine.cutting import Cutter, duty_problem
from duties.engine.places import ReliefPlace, relief_places
from duties.engine.rules import Allowances, Charging, Rules
from duties.engine.verify import result_of
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.schedule import Activity, Block, Kind, Schedule

PLAIN = Rules(name="Plain")


def town(*, between_terminals=600, following=None):
    trips = [
        {"id": "t1", "route": "1", "from": "A", "to": "B", "departure": 0, "arrival": 60, "km": 1, "next": following},
        {"id": "t2", "route": "1", "from": "B", "to": "A", "departure": 6000, "arrival": 6060, "km": 1},
    ]
    seconds = [[0 if origin == destination else 600 for destination in range(5)] for origin in range(5)]
    seconds[1][2] = seconds[2][1] = between_terminals
    return problem_from_dict(
        {
            "format": "turnus-problem/1",
            "name": "town",
            "places": [{"id": name, "name": f"Stop {name}"} for name in ("unused", "A", "B", "C", "D")],
            "deadhead_seconds": seconds,
            "deadhead_km": [[each / 600 for each in row] for row in seconds],
            "trips": trips,
            "depots": [{"id": "depot-1", "place": "D", "name": "Yard"}],
            "chargers": [{"id": "charger-1", "place": "C", "plugs": 1, "power_kw": 100}],
            "vehicle_types": [{"id": "bus", "battery_kwh": 100, "kwh_per_km": 1}],
        }
    )


def block(rows, block_id="B1"):
    """Takes rows such as `trip AB 10 40`, between semicolons."""
    activities = []
    for kind, (origin, destination), start, end, *trip in map(str.split, rows.split(";")):
        activities.append(Activity(Kind(kind), origin, destination, int(start) * 60, int(end) * 60, 0, 0, 0, *trip))
    return Block(block_id, "bus", tuple(activities))


def cut(rows, relief_points=None, problem=None, **charging):
    rules = Rules(name="Charging", charging=Charging(**charging))
    pieces = Cutter(problem or town(), rules, relief_points).cut(block(rows))
    return [(piece.start // 60, piece.end // 60, piece.driving // 60) for piece in pieces]


ROUND_TRIP = "pull_out DA 0 20; trip AB 20 40 t1; trip BA 50 70 t2; pull_in AD 70 90"


@pytest.mark.parametrize(
    ("relief_points", "pieces"),
    [
        (None, [(0, 20, 20), (20, 40, 20), (50, 70, 20), (70, 90, 20)]),
        (["B", "elsewhere"], [(0, 40, 40), (50, 90, 40)]),
        ([], [(0, 90, 80)]),
    ],
)
def test_a_block_is_cut_at_the_allowed_terminals(relief_points, pieces):
    assert cut(ROUND_TRIP, relief_points) == pieces


def test_a_parked_bus_has_no_driver_and_a_run_of_no_length_is_no_leg():
    rows = "pull_out DD 0 0; trip DA 0 30; deadhead AD 30 40; park DD 40 200; trip DD 200 230; pull_in DD 230 230"
    assert cut(rows, []) == [(0, 40, 40), (200, 230, 30)]


@pytest.mark.parametrize(
    ("charging", "pieces"),
    [
        ({"needs_driver": "never"}, [(0, 30, 30), (60, 90, 30)]),
        ({"needs_driver": "away_from_depot", "is_break": True}, [(0, 60, 30), (60, 90, 30)]),
        ({"needs_driver": "away_from_depot", "is_break": False}, [(0, 50, 30), (60, 90, 30)]),
    ],
)
def test_a_session_at_a_terminal_follows_the_rule_on_charging(charging, pieces):
    assert cut("trip AB 0 30; charge BB 35 50; trip BA 60 90", **charging) == pieces


def test_a_bus_that_charges_at_every_stand_can_change_drivers_and_one_who_keeps_it_has_the_whole_break():
    rows = "trip AB 0 100; charge BB 101 105; trip BA 110 210; charge AA 215 220; trip AB 240 340; charge BB 341 345"
    rules = Rules(name="Stints", breaks={"stint": 100}, charging=Charging(needs_driver="always"))
    problem = duty_problem(town(), Schedule((block(rows),)), rules)
    first, second = result_of(problem, ((0,), (1, 2))).duties
    assert [(event.kind, event.end // 60) for event in first.events[1:-1]] == [("trip", 100), ("wait", 110)]
    assert [(event.kind, event.start // 60) for event in second.events[1:4]] == [
        ("trip", 110),
        ("rest", 210),
        ("trip", 240),
    ]


def test_a_session_at_the_depot_needs_a_driver_only_if_all_do():
    rows = "trip AD 0 30; park DD 30 100; charge DD 100 150; park DD 150 200; trip DA 200 230"
    assert cut(rows, needs_driver="away_from_depot") == [(0, 30, 30), (200, 230, 30)]
    assert cut(rows, needs_driver="always") == [(0, 30, 30), (100, 150, 0), (200, 230, 30)]


def test_the_driver_need_not_wait_with_a_charged_bus_for_as_long_as_a_split():
    rows = "trip AB 0 30; charge BB 35 50; trip BA 230 260"
    assert cut(rows, needs_driver="always", is_break=True) == [(0, 50, 30), (230, 260, 30)]


def test_the_driver_stays_at_a_charger_that_is_no_terminal():
    rows = "trip AB 0 30; deadhead BC 30 40; charge CC 40 70; deadhead CB 70 80; trip BA 80 110"
    assert cut(rows) == [(0, 30, 30), (30, 80, 20), (80, 110, 30)]


def test_a_bus_with_passengers_aboard_is_handed_over_but_not_left_standing():
    linked = town(following="t2")
    assert cut("trip AB 0 30 t1; trip BA 40 70 t2", problem=linked) == [(0, 40, 30), (40, 70, 30)]
    assert cut("trip AB 0 30 t1; trip BA 32 62 t2", problem=linked) == [(0, 30, 30), (32, 62, 30)]


@pytest.mark.parametrize(
    ("rows", "pieces"),
    [
        ("trip AB 0 30; deadhead BA 30 45; trip AB 50 80", [(0, 45, 45), (50, 80, 30)]),
        ("trip AB 0 30; deadhead BA 45 50; trip AB 50 80", [(0, 30, 30), (45, 80, 35)]),
        ("trip AB 0 30; deadhead BA 30 46; trip AB 50 80", [(0, 30, 30), (30, 46, 16), (50, 80, 30)]),
        ("pull_out DA 0 2; trip AB 2 30; pull_in BD 30 31", [(0, 31, 31)]),
        ("trip AB 0 30; charge BB 30 200; pull_in BD 200 201", [(0, 30, 30), (200, 201, 1)]),
    ],
)
def test_a_short_empty_run_joins_a_neighbour_that_is_near(rows, pieces):
    assert cut(rows) == pieces


def test_stops_with_no_deadhead_between_them_are_one_relief_point():
    rows = "trip AB 0 30; deadhead BA 30 30; trip AB 30 60"
    first, second = Cutter(town(between_terminals=0), PLAIN, ["B"]).cut(block(rows))
    assert first.destination == second.origin


def test_places_have_the_allowances_and_no_travel_is_shorter_than_a_change_of_bus():
    allowances = Allowances(sign_on_at_depot=15, sign_off_elsewhere=3, change_bus=8, travel_factor=1.25, travel_wait=2)
    problem = duty_problem(town(between_terminals=60), Schedule(()), Rules(name="Travel", allowances=allowances))
    assert problem.places[:2] == (("D", "Yard", 900, 0), ("A", "Stop A", 0, 180))
    assert [place.id for place in problem.places] == ["D", "A", "B", "C"]
    assert (problem.travel_seconds[1] // 60).tolist() == [15, 8, 8, 15]


def test_pieces_are_in_order_of_time_and_then_of_their_blocks():
    schedule = Schedule((block(ROUND_TRIP), replace(block(ROUND_TRIP), id="B2")))
    pieces = duty_problem(town(), schedule, PLAIN, ["B"]).pieces
    assert [(piece.block, piece.start // 60) for piece in pieces] == [("B1", 0), ("B2", 0), ("B1", 50), ("B2", 50)]


def test_the_depots_and_then_the_terminals_can_be_relief_points():
    assert relief_places(town()) == [
        ReliefPlace("D", "Yard", True, 0),
        ReliefPlace("A", "Stop A", False, 2),
        ReliefPlace("B", "Stop B", False, 2),
    ]

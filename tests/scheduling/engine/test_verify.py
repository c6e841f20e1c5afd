"""Each test breaks one rule of a valid schedule, and the verifier must name it."""

from dataclasses import replace

import pytest

from scheduling.engine.problem import VehicleType
from scheduling.engine.schedule import Activity, Kind, Schedule
from scheduling.engine.solution.plan import PlannedBlock, Session
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import HOUR, charger, line_problem, trip

PROBLEM = line_problem(
    [trip("out", "B", "C", 6, 7, 60), trip("back", "C", "B", 9, 10, 50), trip("other", "B", "B", 6, 7, 10)],
    depots="AC",
    chargers=[charger("B"), charger("C")],
    layover=600,
)
PULL_OUT, FIRST_TRIP, TO_CHARGER, CHARGE, FROM_CHARGER, SECOND_TRIP, PULL_IN = range(7)
SESSION = Session(gap=1, charger=0, start=7 * HOUR + 600, end=8 * HOUR + 1200)
PLAN = [PlannedBlock(0, (0, 1), (SESSION,)), PlannedBlock(0, (2,))]
VALID = timed_schedule(PROBLEM, PLAN)


def with_activities(activities):
    return Schedule((replace(VALID.blocks[0], activities=tuple(activities)), VALID.blocks[1]))


def changed(position, **values):
    activities = list(VALID.blocks[0].activities)
    activities[position] = activities[position]._replace(**values)
    return with_activities(activities)


def complaints(schedule, problem=PROBLEM, unserved=()):
    return "\n".join(map(str, verify(problem, schedule, unserved)))


def test_accepts_the_valid_schedule():
    assert verify(PROBLEM, VALID) == []


@pytest.mark.parametrize(
    ("position", "values", "complaint"),
    [
        (FIRST_TRIP, {"end": 7 * HOUR - 1}, "activity 2: trip out differs from the timetable"),
        (FIRST_TRIP, {"trip_id": "ghost"}, "there is no trip 'ghost'"),
        (FIRST_TRIP, {"km": 1.0}, "states 1.000 km, but is 60.000 km long"),
        (FIRST_TRIP, {"soc_end_kwh": 80.0}, "ends with 30.000 kWh, not the stated 80.000"),
        (PULL_OUT, {"from_place": "B"}, "starts at B, which is not a depot"),
        (PULL_OUT, {"kind": Kind.DEADHEAD}, "opens with its only pull_out"),
        (PULL_OUT, {"soc_start_kwh": 120.0}, "starts with 100.000 kWh"),
        (PULL_IN, {"to_place": "C"}, "not at its own depot A"),
        (PULL_IN, {"kind": Kind.DEADHEAD}, "closes with its only pull_in"),
        (PULL_IN, {"to_place": "Z"}, "there is no place 'Z'"),
        (TO_CHARGER, {"end": 7 * HOUR + 599}, "faster than its deadhead time of 600 s"),
        (TO_CHARGER, {"start": 7 * HOUR - 1}, "starts before the previous activity ends"),
        (TO_CHARGER, {"from_place": "A"}, "starts at A, but the bus is at C"),
        (CHARGE, {"end": SESSION.start + 60}, "only 20.000 to 21.000 is possible"),
        (CHARGE, {"end": SESSION.start - 1}, "ends before it starts"),
        (CHARGE, {"end": 8 * HOUR + 3000, "soc_end_kwh": 110.0}, "only 20.000 to 100.000 is possible"),
        (CHARGE, {"soc_end_kwh": 5.0}, "charges to 5.000 kWh"),
        (CHARGE, {"soc_end_kwh": float("nan")}, "charges to nan kWh"),
        (CHARGE, {"plug": 2}, "charger-B has no plug 2"),
        (CHARGE, {"charger_id": "charger-C"}, "charges away from the place of charger-C"),
        (CHARGE, {"charger_id": "ghost"}, "there is no charger 'ghost'"),
    ],
)
def test_rejects_a_changed_activity(position, values, complaint):
    assert complaint in complaints(changed(position, **values))


def test_rejects_a_trip_that_is_left_out_unless_it_is_declared_unserved():
    partial = Schedule(VALID.blocks[:1])
    assert complaints(partial) == "trip other is not served"
    assert complaints(partial, unserved=["other"]) == ""
    assert "listed as unserved" in complaints(VALID, unserved=["other"])


def test_rejects_a_trip_that_is_served_twice():
    assert complaints(timed_schedule(PROBLEM, [*PLAN, PLAN[1]])) == "trip other is served 2 times"


def test_rejects_a_flat_battery():
    without_charging = timed_schedule(PROBLEM, [PlannedBlock(0, (0, 1)), PLAN[1]])
    assert "the battery falls to -20.000 kWh" in complaints(without_charging)


def test_rejects_a_battery_below_its_reserve():
    cautious = replace(PROBLEM, vehicle_types=(VehicleType("bus", 100, 1, min_soc=0.25),))
    assert "falls to 20.000 kWh, below its floor of 25.000" in complaints(VALID, cautious)


def test_counts_charging_but_not_driving_as_layover():
    assert complaints(VALID, replace(PROBLEM, min_layover_seconds=6000)) == ""
    assert "the layover is 1 s too short" in complaints(VALID, replace(PROBLEM, min_layover_seconds=6001))


def test_rejects_charging_at_two_places_in_one_gap():
    activities = list(VALID.blocks[0].activities)
    end, level = activities[FROM_CHARGER].end, activities[FROM_CHARGER].soc_end_kwh
    second = Activity(Kind.CHARGE, "C", "C", end, end + 60, 0.0, level, level, charger_id="charger-C", plug=1)
    activities.insert(SECOND_TRIP, second)
    assert complaints(with_activities(activities)) == "block B1, activity 6: charges at a second place in one gap"


def test_rejects_two_empty_runs_in_a_row():
    activities = list(VALID.blocks[0].activities)
    del activities[CHARGE]
    assert "second empty run in a row" in complaints(with_activities(activities))


@pytest.mark.parametrize(("start", "shared"), [(SESSION.end - 1, True), (SESSION.end, False)])
def test_lets_a_plug_change_hands_but_not_be_shared(start, shared):
    schedule = timed_schedule(PROBLEM, [PLAN[0], PlannedBlock(0, (2,), (Session(1, 0, start, start + 60),))])
    on_plug_one = tuple(
        activity._replace(plug=1) if activity.plug else activity for activity in schedule.blocks[1].activities
    )
    schedule = Schedule((schedule.blocks[0], replace(schedule.blocks[1], activities=on_plug_one)))
    assert ("while block B1 is on it" in complaints(schedule)) == shared


def test_rejects_an_unknown_vehicle_type():
    schedule = Schedule((replace(VALID.blocks[0], vehicle_type="tram"), VALID.blocks[1]))
    assert complaints(schedule) == "block B1: there is no vehicle type 'tram'"

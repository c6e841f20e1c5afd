"""Parking, and the rules on links. Each test breaks one rule of a valid day, or comes as near to it as it may."""

from dataclasses import replace

import pytest

from scheduling.engine.margin import block_margins
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.night.planner import plan_night
from scheduling.engine.schedule import Kind
from scheduling.engine.verify import verify
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.recovery import recovery_times
from scheduling.exports.blocks import blocks_csv, read_blocks
from tests.scheduling.engine import parked_day as day
from tests.scheduling.engine.parked_day import PARKED, ROWS, parked_problem, row, schedule_of
from tests.shared_data import shared_file
from turnus.base.seasons import SEASONS

NAMED = [{"id": "A"}, {"id": "B", "name": "Square"}, {"id": "C", "name": "Castle"}]
# The long gap of 360 minutes is spent away from the depot: 100 at B, of them 30 charging, 10 driving and 250 at C.
WAITING = (
    *ROWS[: day.HOME],
    row(Kind.CHARGE, "B", 500, 530, 0, 50, gain=10, charger_id="charger-B", plug=1),
    row(Kind.DEADHEAD, "BC", 580, 590, 10, 60),
    *ROWS[day.LATE :],
)


def complaints(schedule=PARKED, trip_keys=None, unserved=(), **keys):
    return "\n".join(map(str, verify(parked_problem(trip_keys, **keys), schedule, unserved)))


def changed(rows, position, **values):
    return schedule_of([*rows[:position], rows[position]._replace(**values), *rows[position + 1 :]])


def test_a_parked_bus_may_charge_and_uses_no_heating():
    assert complaints() == ""
    heated = [{"id": "bus", "battery_kwh": 100, "kwh_per_km": 1, "climate_kw": 0.025}]  # 0.14 kWh while parked
    assert complaints(vehicle_types=heated) == ""


@pytest.mark.parametrize("name", ["zilina-costed.winter", "tampa-costed.spring"])
def test_the_reference_schedules_with_parking_are_valid(name):
    city, season = name.split(".")
    schedule = read_blocks(shared_file(f"solutions/{name}.csv.gz"))
    assert any(next(block.of_kind(Kind.PARK), None) for block in schedule.blocks)
    assert verify(read_problem(shared_file(f"problems/{city}.json.gz")).in_season(SEASONS[season]), schedule) == []


def test_park_rows_survive_a_file_even_with_empty_kilometres(tmp_path):
    text = blocks_csv(parked_problem(), PARKED)
    assert "08:10:00,10:00:00,0.000" in text
    (tmp_path / "blocks.csv").write_text(text.replace("08:10:00,10:00:00,0.000", "08:10:00,10:00:00,"))
    assert read_blocks(tmp_path / "blocks.csv") == PARKED


def test_a_bus_parks_only_at_its_own_depot():
    elsewhere = changed(WAITING, day.HOME, kind=Kind.PARK, soc_end_kwh=50)
    depots = [{"id": place, "place": place} for place in "AB"]
    assert "activity 4: parks away from its own depot A" in complaints(elsewhere, depots=depots)
    assert "parks away" in complaints(changed(ROWS, day.PARK, to_place="B"))


def test_parking_gains_no_energy():
    assert "ends with 40.000 kWh, not the stated 45.000" in complaints(changed(ROWS, day.PARK, soc_end_kwh=45))


def test_a_bus_that_parks_charges_nowhere_else_in_that_gap():
    rows = (
        *WAITING[: day.HOME + 1],
        row(Kind.DEADHEAD, "BA", 530, 540, 10, 60),
        row(Kind.PARK, "A", 540, 820, 0, 50),
        ROWS[day.OUT],
    )
    assert "activity 6: parks at a second place in one gap" in complaints(schedule_of(rows))


def test_the_runs_to_and_from_the_depot_need_a_row_between_them():
    assert "second empty run" in complaints(schedule_of([*ROWS[: day.PARK], *ROWS[day.OUT :]]))


@pytest.mark.parametrize(
    ("trip_id", "seconds", "complaint"),
    [
        ("early", 360, ""),
        ("early", 361, "block B1, activity 3: the layover is 1 s too short"),
        ("second", 19_800, ""),
        ("second", 19_801, "block B1, activity 9: the layover is 1 s too short"),
        ("late", 90_000, ""),
    ],
)
def test_a_bus_stands_for_the_recovery_time_of_the_trip_before(trip_id, seconds, complaint):
    assert complaints(trip_keys={trip_id: {"recovery_seconds": seconds}}) == complaint


@pytest.mark.parametrize(
    ("rule", "own", "seconds"),
    [
        (None, {}, [120, 120, 120]),
        (None, {"recovery_seconds": 0}, [0, 120, 120]),
        ({"minutes": 1}, {}, [120, 120, 120]),
        ({"minutes": 4, "share": 0.07}, {}, [252, 240, 252]),
        ({"share": 0.111}, {"recovery_seconds": 5}, [5, 360, 400]),
        ({"minutes": 4, "exceptions": [{"route": "1"}]}, {}, [0, 0, 240]),
        ({"exceptions": [{"place": "square", "minutes": 5}, {"route": "1", "minutes": 9}]}, {}, [540, 300, 300]),
        ({"exceptions": [{"route": "2", "place": "B", "share": 0.5}, {"place": "B"}]}, {}, [120, 0, 1800]),
    ],
)
def test_the_verifier_and_the_methods_find_the_same_recovery_times(rule, own, seconds):
    problem = parked_problem({"early": own}, recovery=rule, min_layover_seconds=120, places=NAMED)
    assert recovery_times(Lookup(problem)) == seconds == (problem.ready - problem.trips.arrival).tolist()


def test_the_verifier_does_not_read_when_the_methods_think_a_bus_ready():
    problem = parked_problem(recovery={"minutes": 7})
    assert verify(problem, PARKED)
    assert "ready" not in vars(problem)


@pytest.mark.parametrize(
    ("rows", "rule", "complaint"),
    [
        (ROWS, {"minutes": 6}, ""),
        (ROWS, {"minutes": 5}, "activity 3: follows 360 s of standing, but the longest stand at C is 300 s"),
        (ROWS, {"minutes": 0, "places": {"castle": 6}}, ""),
        (WAITING, {"minutes": 350}, ""),
        (WAITING, {"minutes": 349}, "activity 6: follows 21000 s of standing, but the longest stand at B is 20940 s"),
        (
            WAITING,
            {"places": {"B": 200}},
            "activity 6: follows 21000 s of standing, but the longest stand at B is 12000 s",
        ),
    ],
)
def test_all_standing_in_a_gap_keeps_to_the_limit_of_each_place(rows, rule, complaint):
    assert complaints(schedule_of(rows), longest_stand=rule, places=NAMED).removeprefix("block B1, ") == complaint


def test_slow_driving_is_standing_at_the_end_of_the_run():
    assert "at C is 600 s" in complaints(changed(ROWS, day.OUT, start=60 * 809), longest_stand={"minutes": 10})
    assert complaints(changed(ROWS, day.PULL_IN, end=60 * 999), longest_stand={"minutes": 10}) == ""


@pytest.mark.parametrize(("position", "shift", "sequence"), [(day.PULL_OUT, -601, 2), (day.PULL_IN, 601, 10)])
def test_the_longest_stand_holds_after_the_pull_out_and_before_the_pull_in(position, shift, sequence):
    schedule = changed(ROWS, position, start=ROWS[position].start + shift, end=ROWS[position].end + shift)
    assert f"activity {sequence}: follows 601 s of standing" in complaints(schedule, longest_stand={"minutes": 10})


def test_a_trip_is_followed_by_its_next_even_across_parking():
    assert complaints(trip_keys={"early": {"next": "second"}, "second": {"next": "late"}}) == ""
    assert "activity 2: trip early is not followed by its next trip late" in complaints(
        trip_keys={"early": {"next": "late"}}
    )
    assert "trip late is not followed by its next trip early" in complaints(trip_keys={"late": {"next": "early"}})


def test_a_link_to_a_trip_that_is_left_out_binds_no_bus():
    morning = schedule_of([*ROWS[: day.HOME], ROWS[day.HOME]._replace(kind=Kind.PULL_IN)])
    assert complaints(morning, {"second": {"next": "late"}}, unserved=["late"]) == ""


def test_trips_of_two_groups_share_no_block():
    assert complaints(trip_keys={name: {"group": "x"} for name in ("early", "second", "late")}) == ""
    assert "trip late of the group 'x' follows trip second of the group ''" in complaints(
        trip_keys={"late": {"group": "x"}}
    )


@pytest.mark.parametrize(
    ("rule", "is_valid"),
    [
        ({"together": [["1", "2"]]}, True),
        ({"alone": []}, True),
        ({"alone": ["1"]}, False),
        ({"alone": ["1", "2"]}, False),
        ({"together": [["2"]]}, False),
    ],
)
def test_routes_share_blocks_only_within_their_group(rule, is_valid):
    complaint = "" if is_valid else "block B1, activity 9: route 2 may not share a block with route 1"
    assert complaints(route_groups=rule) == complaint


def test_the_fleet_keeps_to_its_cap():
    assert complaints(max_vehicles=1) == ""
    assert "the fleet is capped at 1, but the blocks need 2" in complaints(schedule_of(ROWS, ROWS), max_vehicles=1)


def test_the_margin_of_a_parked_bus_counts_each_trips_own_recovery():
    (margin,) = block_margins(parked_problem({"second": {"recovery_seconds": 19_700}}), PARKED)
    assert (margin.turn.seconds, margin.turn.trip.trip_id) == (100, "second")
    assert (margin.consumption.percent, margin.consumption.flat_on.kind) == (18.1, Kind.PULL_IN)  # 130 kWh for 110


def test_the_night_refills_a_bus_that_parked_and_charged_by_day():
    problem = parked_problem()
    night = plan_night(replace(problem, depots=(replace(problem.depots[0], plugs=1, power_kw=50),)), PARKED)
    assert night.fits
    assert sum(session.kwh for session in night.sessions) == pytest.approx(110, abs=0.01)

from dataclasses import replace

import pytest

from scheduling.engine.locks import Locks
from scheduling.engine.revision.repair import repair
from scheduling.engine.schedule import Schedule
from scheduling.engine.solution.plan import Session
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import HOUR, charger, line_problem, trip, two_shuttles
from tests.scheduling.engine.revision.cases import assert_keeps, drawn_case, schedule_of, scrambled, trips_by_block
from turnus.base.errors import InputError

pytestmark = pytest.mark.slow

# x and y run side by side, at 6, 8 and 10.
PAIRS = line_problem([trip(f"{bus}{hour}", "A", "A", hour, hour + 1, 10) for hour in (6, 8, 10) for bus in "xy"])


def sentences(repaired):
    return [str(change) for change in repaired.changes]


def test_a_valid_schedule_is_left_alone():
    schedule = schedule_of(PAIRS, "x6 x8", "y6 y8", "x10", "y10")
    assert repair(PAIRS, schedule) == (schedule, (), (), ())


def test_a_trip_from_the_tray_joins_a_block_and_the_others_stay_exactly():
    schedule = schedule_of(PAIRS, "x6 x10", "y6 y8 y10")
    repaired = repair(PAIRS, schedule)
    assert sentences(repaired) == ["Block B1 takes trip x8 (route 1, 08:00), which had no block."]
    assert repaired.schedule.blocks[1] == schedule.blocks[1]


def test_of_two_trips_that_overlap_the_locked_link_decides_which_moves():
    repaired = repair(PAIRS, schedule_of(PAIRS, "x6 x8 y8 x10", "y6 y10"), Locks(links={("y8", "x10")}))
    assert sentences(repaired) == ["Block B2 takes trip x8 (route 1, 08:00) from block B1."]


def test_a_locked_block_takes_no_trip():
    repaired = repair(PAIRS, schedule_of(PAIRS, "x6 x10", "y6 y8 y10"), Locks({"B1"}))
    assert sentences(repaired) == ["A new block, B3, takes trip x8 (route 1, 08:00), which had no block."]


def test_the_trip_that_moves_is_one_that_needs_no_new_bus():
    trips = [trip("a", "A", "A", 6, 8, 10), trip("b", "A", "A", 7, 10, 10), trip("c", "A", "A", 9, 11, 10)]
    problem = line_problem(trips)
    assert trips_by_block(repair(problem, schedule_of(problem, "a b", "c")).schedule) == {"B1": "b", "B2": "a c"}


def test_a_flat_battery_gets_a_session_and_keeps_its_trips():
    problem = line_problem([trip("a", "A", "A", 6, 7, 80), trip("b", "A", "A", 8, 9, 50)], chargers=[charger("A")])
    assert sentences(repair(problem, schedule_of(problem, "a b"))) == [
        "Block B1 charges at charger-A 07:00–07:30 (plug 1)."
    ]


def test_on_a_shared_plug_the_block_that_is_not_locked_gives_way():
    problem, hour = two_shuttles(2), (Session(1, 0, 7 * HOUR, 8 * HOUR),)
    first, second = schedule_of(problem, "x6 x8", "y6 y8", sessions={"x6 x8": hour, "y6 y8": hour}).blocks
    second = replace(second, activities=tuple(row._replace(plug=min(row.plug, 1)) for row in second.activities))
    repaired = repair(problem, Schedule((first, second)), Locks({"B2"}))
    assert sentences(repaired) == [
        "Block B1 charges at charger-A 07:00–08:00 (plug 2), instead of at charger-A 07:00–08:00 (plug 1)."
    ]


def test_a_trip_for_which_the_cap_leaves_no_bus_is_unserved():
    problem = PAIRS.with_settings(PAIRS.settings.model_copy(update={"max_vehicles": 1}))
    repaired = repair(problem, schedule_of(problem, "x6 x8 x10", "y6 y8 y10"))
    assert [trip.trip_id for trip in repaired.unserved] == ["y6", "y8", "y10"]
    assert sentences(repaired) == [
        "Block B2 no longer runs 3 trips between 06:00 and 11:00 (route 1).",
        "Block B2 is no longer needed.",
    ]


def test_a_locked_block_that_breaks_a_rule_is_refused():
    with pytest.raises(InputError, match="correct or unlock it: block B1"):
        repair(PAIRS, schedule_of(PAIRS, "x6 y6"), Locks({"B1"}))


@pytest.mark.parametrize("seed", range(45))
def test_any_broken_schedule_becomes_a_start_that_keeps_the_locks(seed):
    problem, schedule, locks = drawn_case(seed)
    broken = scrambled(schedule, locks, seed)
    repaired = repair(problem, broken, locks)
    assert verify(problem, repaired.schedule, [trip.trip_id for trip in repaired.unserved]) == []
    assert_keeps(locks, schedule, repaired.schedule)
    named = {block_id for change in repaired.changes for block_id in (change.block_id, change.other_block_id)}
    assert {block.id for block in set(broken.blocks) ^ set(repaired.schedule.blocks)} <= named
    assert_keeps(locks, schedule, solve(problem, time_limit=1e-9, start=repaired.schedule, locks=locks).schedule)


def test_blocks_of_a_type_that_the_problem_lacks_are_mended_without_verifying_each_alone(monkeypatch):
    sizes = []

    def counted(problem, schedule, unserved):
        sizes.append(schedule.vehicles)
        return verify(problem, schedule, unserved)

    monkeypatch.setattr("scheduling.engine.revision.locked.verify", counted)
    blocks = schedule_of(PAIRS, "x6 x8 x10", "y6 y8 y10").blocks
    repaired = repair(PAIRS, Schedule(tuple(replace(block, vehicle_type="sold") for block in blocks)))
    assert repaired.schedule.blocks == blocks
    assert 1 not in sizes

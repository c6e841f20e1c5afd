import pytest

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.schedule import Kind
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.scheduling.engine.audit.cases import audited, depot_day, findings, loops, verdicts
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip
from turnus.base.errors import InputError
from turnus.base.seasons import Season


@pytest.fixture(scope="module")
def day():
    return audited(depot_day())


def test_the_plug_goes_to_two_modest_blocks_and_not_to_one_hungry(day):
    assert verdicts(day) == {
        "short": "electric",
        "early": "electric",
        "late": "electric",
        "hungry": "plugs",
        "long": "battery",
        "double": "timing",
    }
    assert (day.audit.headline, day.audit.upper_bound) == ("3 of 6 blocks can go electric as they are", 4)


def test_the_schedule_keeps_ids_and_trips_and_leaves_the_rest_unserved(day):
    kept = {block.id: [trip.trip_id for trip in block.of_kind(Kind.TRIP)] for block in day.schedule.blocks}
    assert kept == {"short": ["short-6", "short-9"], "early": ["early-6", "early-8"], "late": ["late-6", "late-8"]}
    reasons = dict(day.unserved)
    assert verify(day.problem, day.schedule, reasons) == []
    assert "runs flat at 13:20" in reasons["long-12"]
    assert (reasons["stray"], day.audit.trips_without_block) == ("it belongs to no block", ("stray",))


def test_the_summary_counts_blocks_and_bounds_the_whole_timetable(day):
    summary = day.summary()
    assert (summary["blocks_total"], summary["blocks_electrifiable"], summary["vehicles"]) == (6, 3, 3)
    assert (summary["diesel_vehicles"], summary["lower_bound"], summary["status"]) == (4, 4, "partial")


def test_a_block_too_long_for_its_battery_says_where_it_is_flat_and_what_it_needs(day):
    block = findings(day)["long"]
    assert (block.flat.time, block.flat.trip_id, block.flat.block_km) == (13 * HOUR + 1200, "long-13", 100)
    assert (block.battery_kwh, block.needed_kwh, block.needed_alone_kwh) == (100, 140, 140)


def test_a_block_kept_off_the_plug_needs_less_with_the_plug_to_itself(day):
    block = findings(day)["hungry"]
    assert (block.needed_alone_kwh, block.needed_without_charging_kwh) == (90, 150)
    assert block.needed_kwh == 130
    assert (block.flat.trip_id, block.flat.block_km) == ("hungry-8", 120)


def test_the_battery_needed_is_the_nameplate_with_its_unusable_part():
    document = line_document(loops("long", (6, 60), (7, 60)))
    document["vehicle_types"][0] |= {"min_soc": 0.1, "max_soc": 0.9}
    block = findings(audited(document, Season("frost", consumption_factor=1.5, battery_factor=0.5)))["long"]
    assert (block.battery_kwh, block.needed_kwh) == (100, 120 * 1.5 / 0.8 / 0.5)
    assert block.flat.time == 6 * HOUR + 1600  # 40 of the first trip's 90 kWh


def test_a_block_can_run_flat_on_its_way_home():
    block = findings(audited(line_document([trip("out", "A", "C", 6, 7, 95) | {"block": "x"}])))["x"]
    assert (block.flat.time, block.flat.trip_id, block.needed_kwh) == (7 * HOUR + 300, "", 115)
    assert block.flat.where == "5.0 km into the pull-in from C to A"


@pytest.mark.parametrize(
    ("departure_minutes", "layover", "reason"),
    [
        (-5, 0, "trip two departs 5 min before trip one arrives"),
        (9, 0, "trips one and two are 9 min apart, but the deadhead of 10.0 km from B to A takes 10 min"),
        (10, 90, "takes 10 min and the layover is 1 min 30 s"),
    ],
)
def test_a_block_that_cannot_be_driven_is_reported_with_its_two_trips(departure_minutes, layover, reason):
    trips = [trip("one", "A", "B", 6, 7, 10), trip("two", "A", "A", 7 + departure_minutes / 60, 8, 10)]
    result = audited(line_document([leg | {"block": "x"} for leg in trips], layover=layover))
    (block,) = result.audit.blocks
    assert (block.verdict, block.clashes[0].trip_id, block.clashes[0].next_trip_id) == ("timing", "one", "two")
    assert reason in block.reason
    assert result.schedule.vehicles == 0


@pytest.mark.parametrize(("second_hour", "status"), [(6, "optimal"), (9, "feasible")])
def test_optimal_is_claimed_only_if_no_fleet_is_smaller_than_todays(second_hour, status):
    assert audited(line_document([*loops("x", (6, 10)), *loops("y", (second_hour, 10))])).status == status


def test_a_timetable_without_blocks_is_refused():
    with pytest.raises(InputError, match=r"none of these trips has a block_id.*choose auto"):
        audited(line_document([trip("t", "A", "A", 6, 7, 10)]))


def test_a_stopped_audit_gives_a_whole_answer_and_can_be_resumed():
    moments = []
    first = audited(depot_day(), params={"patience": 1000}, on_progress=moments.append, should_stop=lambda: True)
    assert (len(first.audit.blocks), moments[-1].blocks_total) == (6, 6)
    assert audited(depot_day(), start=first.schedule).schedule.vehicles == 3


def test_a_resumed_audit_is_no_worse_than_its_start():
    """With no time to search, the lighter block gets the plug; the start has the one with more km on it."""
    trips = [*loops("light", (6, 70), (8, 70)), *loops("heavy", (6, 75), (8, 75))]
    start = audited(line_document(trips[2:], chargers=[charger("A")])).schedule
    both = line_document(trips, chargers=[charger("A")])
    assert verdicts(audited(both, time_limit=1e-6))["heavy"] == "plugs"
    assert verdicts(audited(both, time_limit=1e-6, start=start))["heavy"] == "electric"


def test_an_audit_does_not_start_from_other_blocks():
    document = line_document([*loops("x", (6, 10)), *loops("y", (9, 10))])
    with pytest.raises(InputError, match="not one of today's"):
        audited(document, start=solve(problem_from_dict(document), time_limit=5).schedule)

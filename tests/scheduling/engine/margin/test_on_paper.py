"""The figures of `lunch_break`, worked out by hand. Its plug gives a kWh a minute."""

from dataclasses import replace

import pytest

from scheduling.engine.margin import Measure, block_margins, weakest_first
from scheduling.engine.solution.plan import PlannedBlock, Session
from tests.scheduling.engine.margin.cases import lunch_break, scheduled
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip

MINUTE = 60


def first_margin(**options):
    return block_margins(*lunch_break(**options))[0]


@pytest.mark.parametrize(
    ("options", "percent"),
    [
        ({}, 8.3),  # 130 kWh to spend on 120
        ({"bus": {"min_soc": 0.04}}, 5.0),  # 126
        ({"bus": {"min_soc": 0.1}}, 0.0),
        ({"bus": {"max_charge_kw": 46}}, 2.5),  # 123
        ({"site": {"connect_seconds": 4 * MINUTE}}, 5.0),  # 126
        ({"bus": {"climate_kw": 2.5}}, 4.0),  # 130 on 125
        ({"site": {"site_kw": 52}}, 5.0),  # 126
    ],
)
def test_extra_consumption(options, percent):
    extra = first_margin(**options).consumption
    assert (extra.percent, extra.flat_on.trip_id) == (percent, "x2")


def test_a_bus_cannot_charge_ahead_beyond_its_ceiling():
    """It is full again after 10 kWh, and then has 100 for a trip of 80."""
    trips = [trip("short", "A", "A", 6, 7, 10), trip("long", "A", "A", 8, 9, 80)]
    document = line_document(trips, chargers=[charger("A") | {"min_session_seconds": HOUR}])
    [margin] = block_margins(*scheduled(document, [PlannedBlock(0, (0, 1), (Session(1, 0, 7 * HOUR, 8 * HOUR),))]))
    assert margin.consumption.percent == 25.0


def test_buses_share_what_their_site_has_to_spare():
    """Both are planned on 60 kW. Plugs of 100 kW at a site of 152 give each 76, so 138 kWh to spend on 120."""
    problem, schedule = lunch_break(site={"plugs": 2}, second_bus_at=7)
    stronger = replace(problem, chargers=(replace(problem.chargers[0], power_kw=100, site_kw=152),))
    assert [margin.consumption.percent for margin in block_margins(stronger, schedule)] == [15.0, 15.0]


@pytest.mark.parametrize(
    ("options", "minutes"),
    [
        ({}, 40),  # it needs 20 minutes on the plug, and has to leave at 8:00
        ({"second_bus_at": 7.5}, 10),
        ({"second_bus_at": 7.75, "site": {"changeover_seconds": 2 * MINUTE}}, 23),
        ({"site": {"opening_hours": [[22 * HOUR, 7.25 * HOUR], [7.25 * HOUR, 7.75 * HOUR]]}}, 25),
        ({"site": {"connect_seconds": 3 * MINUTE}}, 37),
        ({"site": {"min_session_seconds": 25 * MINUTE}}, 35),
        ({"second_bus_at": 7.75, "site": {"plugs": 2, "site_kw": 60}}, 25),  # a free plug, but no power for it
    ],
)
def test_a_late_bus_charges_for_as_long_as_the_plug_is_its_own(options, minutes):
    late = first_margin(**options).battery_delay
    assert (late.seconds, late.trip.trip_id, late.flat_on.trip_id) == (minutes * MINUTE, "x1", "x2")
    assert late.lost_plug_seconds > 0


def test_a_layover_long_enough_to_charge_in_survives_any_delay():
    margin = first_margin(layover=20 * MINUTE)
    assert (margin.battery_delay, margin.turn.seconds) == (None, 40 * MINUTE)
    assert (margin.turn.trip.trip_id, margin.turn.next_trip.trip_id) == ("x1", "x2")


def test_heating_flattens_a_bus_that_never_charges():
    """80 kWh for the road and 10 for the hour leave 10, which heat for another hour."""
    document = line_document([trip("only", "A", "A", 6, 7, 80)])
    document["vehicle_types"][0]["climate_kw"] = 10
    [margin] = block_margins(*scheduled(document, [PlannedBlock(0, (0,))]))
    assert (margin.battery_delay.seconds, margin.battery_delay.lost_plug_seconds, margin.turn) == (HOUR, 0, None)


def test_a_delay_knocks_on_to_a_later_session():
    """The bus needs 20 of its 2 x 30 minutes. A delay takes its first session, and then eats into the second."""
    trips = [trip(f"t{hour}", "A", "A", hour, hour + 0.5, km) for hour, km in ((6, 40), (7, 40), (8, 40))]
    plan = [PlannedBlock(0, (0, 1, 2), (Session(1, 0, 23_400, 7 * HOUR), Session(2, 0, 27_000, 8 * HOUR)))]
    [margin] = block_margins(*scheduled(line_document(trips, chargers=[charger("A")]), plan))
    late = margin.battery_delay
    assert (late.seconds, late.trip.trip_id, late.lost_plug_seconds) == (40 * MINUTE, "t6", 40 * MINUTE + 1)


def test_a_diesel_block_has_only_its_turns_and_ranks_by_them():
    """The diesel bus has 30 minutes between its trips, less 10 of deadhead and 5 of layover."""
    trips = [trip("d1", "A", "B", 5, 6, 500), trip("d2", "A", "A", 6.5, 7, 500), trip("e", "A", "A", 6, 7, 50)]
    document = line_document(trips, layover=5 * MINUTE)
    document["vehicle_types"].append({"id": "old", "diesel": True})
    diesel, electric = margins = block_margins(
        *scheduled(document, [PlannedBlock(0, (0, 1), bus=1), PlannedBlock(0, (2,))])
    )
    assert (diesel.consumption, diesel.battery_delay, diesel.turn.seconds) == (None, None, 15 * MINUTE)
    assert electric.consumption.percent == 100.0
    assert weakest_first(margins) == [electric, diesel]
    assert weakest_first(margins, Measure.TURN) == [diesel, electric]

"""Each optional rule passes at its limit and fails just past it. The levels are worked out by hand."""

import math

import pytest

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip
from turnus.base.seasons import Season

NOON = 12 * HOUR
# 60 kW up to half full, then down to 10 kW at full: the power in kW is 110 less the level in kWh.
TAPER = {"charging_curve": [[0.5, 60], [1, 10]]}


def block(name, *, after_trip=20.0, session=None, plug=1, bus="bus", full=100.0, hour=-3):
    """A trip of an hour from the depot, and perhaps a session there: its start, its seconds and its last level."""
    start, end, level = hour * HOUR, (hour + 1) * HOUR, after_trip
    rows = [
        Activity(Kind.PULL_OUT, "A", "A", start, start, 0, full, full),
        Activity(Kind.TRIP, "A", "A", start, end, 80, full, after_trip, trip_id=name),
    ]
    if session:
        start, seconds, level = session
        end = start + seconds
        rows.append(Activity(Kind.CHARGE, "A", "A", start, end, 0, after_trip, level, "", "", "charger-A", plug))
    return Block(name, bus, (*rows, Activity(Kind.PULL_IN, "A", "A", end, end, 0, level, level)))


def complaints(*blocks, bus=None, site=None, depot=None, routes=()):
    """By default the bus has 100 kWh and uses 80 on its trip, and the two plugs give 60 kW each."""
    trips = [trip(block.id, "A", "A", -3, -2, 80) for block in blocks]
    document = line_document(trips, chargers=[charger("A", plugs=2) | (site or {})]) | {"routes": list(routes)}
    document["vehicle_types"] = [document["vehicle_types"][0] | (bus or {}), {"id": "diesel", "diesel": True}]
    document["depots"][0] |= depot or {}
    return "\n".join(map(str, verify(problem_from_dict(document), Schedule(blocks))))


def diesel(name, **options):
    return block(name, bus="diesel", full=0.0, after_trip=0.0, **options)


def test_a_count_caps_the_blocks_of_its_type_alone():
    blocks = block("x"), block("y"), diesel("z")
    assert complaints(*blocks, bus={"count": 2}) == ""
    assert complaints(*blocks, bus={"count": 1}) == "the fleet has 1 of the type bus, but the blocks need 2"
    assert "the fleet has 0" in complaints(block("x"), bus={"count": 0})


def test_a_depot_houses_every_type():
    assert complaints(block("x"), diesel("y"), depot={"capacity": 2}) == ""
    complaint = complaints(block("x"), diesel("y"), depot={"capacity": 1})
    assert complaint == "depot depot-A has room for 1, but the blocks need room for 2"


def test_a_route_admits_only_its_types():
    routes = [{"id": "1", "vehicle_types": ["diesel"]}]
    assert complaints(diesel("x"), routes=routes) == ""
    assert complaints(block("x"), routes=routes) == "block x, activity 2: route 1 is for diesel, not bus"


def test_a_diesel_bus_has_no_level_and_never_charges():
    assert "charges, but diesel is a diesel type" in complaints(diesel("x", session=(NOON, 60, 0.0)))
    assert "starts with 0.000 kWh, not the stated 100.000" in complaints(block("x", bus="diesel"))


def test_route_and_heating_add_to_a_trip():
    """80 km at 1.125 kWh are 90 kWh, so an hour's heating may take 10."""
    flat, routes = block("x", after_trip=0.0), [{"id": "1", "consumption_factor": 1.125}]
    assert complaints(flat, routes=routes, bus={"climate_kw": 10}) == ""
    assert "falls to -0.010 kWh" in complaints(flat, routes=routes, bus={"climate_kw": 10.01})


def test_an_empty_run_is_heated_at_the_seasons_power_but_knows_no_route():
    """Each 10 km run takes 10 min: 20 kWh at the season's 2 a km, and 1 kWh for 6 kW. The trip takes 3 x 2 x 5 + 6."""
    document = line_document([trip("x", "B", "B", 6, 7, 5)]) | {"routes": [{"id": "1", "consumption_factor": 3}]}
    document["vehicle_types"][0] |= {"climate_kw": 1, "season_climate_kw": {"Winter": 6}}
    problem = problem_from_dict(document).in_season(Season("winter", battery_factor=1, consumption_factor=2))
    rows = (
        Activity(Kind.PULL_OUT, "A", "B", 0, 600, 10, 100, 79),  # standing until six uses nothing
        Activity(Kind.TRIP, "B", "B", 6 * HOUR, 7 * HOUR, 5, 79, 43, trip_id="x"),
        Activity(Kind.PULL_IN, "B", "A", 7 * HOUR, 7 * HOUR + 600, 10, 43, 22),
    )
    assert verify(problem, Schedule((Block("x", "bus", rows),))) == []
    unheated = (*rows[:2], rows[2]._replace(soc_end_kwh=23))
    assert "ends with 22.000 kWh" in str(*verify(problem, Schedule((Block("x", "bus", unheated),))))


@pytest.mark.parametrize(
    ("rules", "most"),
    [
        ({"bus": {"max_charge_kw": 45}}, 65),
        ({"bus": {"max_charge_kw": 75}}, 80),
        ({"site": {"connect_seconds": 300}}, 75),
        ({"site": {"connect_seconds": 2 * HOUR}}, 20),
        ({"bus": {"charging_curve": [[0.9, 30]]}}, 50),
        ({"bus": TAPER}, 110 - 60 * math.exp(-0.5)),  # half an hour to 50 kWh, and then it decays
        ({"bus": TAPER | {"max_charge_kw": 50}}, 110 - 50 * math.exp(-0.2)),  # 0.8 h to 60 kWh
        ({"bus": {"charging_curve": [[0.1, 10], [1, 100]]}}, 20 * math.e),  # kW = kWh, so it grows
    ],
)
def test_an_hour_on_the_plug_gives_so_much_and_no_more(rules, most):
    assert complaints(block("x", session=(NOON, HOUR, most)), **rules) == ""
    complaint = complaints(block("x", session=(NOON, HOUR, most + 0.11)), **rules)
    assert f"but only 20.000 to {most:.2f}"[:-1] in complaint


def test_a_session_has_a_shortest_length():
    site = {"min_session_seconds": 300}
    assert complaints(block("x", session=(NOON, 300, 21)), site=site) == ""
    assert "lasts 299 s, but the shortest" in complaints(block("x", session=(NOON, 299, 21)), site=site)


@pytest.mark.parametrize(("gap", "plug", "passes"), [(120, 1, True), (119, 1, False), (0, 2, True)])
def test_a_plug_rests_between_buses(gap, plug, passes):
    blocks = block("x", session=(NOON, 60, 21)), block("y", session=(NOON + 60 + gap, 60, 21), plug=plug)
    too_soon = "block y: takes plug 1 of charger-A at 12:02:59, 119 s after block x leaves it, but a changeover takes"
    assert complaints(*blocks, site={"changeover_seconds": 120}) == ("" if passes else f"{too_soon} 120 s")


@pytest.mark.parametrize(
    ("periods", "start", "end", "closed_before", "closed_after"),
    [
        ([(6, 10)], 6, 10, "05:59:59", "10:00:00"),
        ([(6, 10)], 30, 34, "29:59:59", "34:00:00"),
        ([(8, 10), (6, 8), (7, 7.5)], 6, 10, "05:59:59", "10:00:00"),
        ([(23, 5)], -1, 5, "-01:00:01", "05:00:00"),
        ([(0, 2), (22, 24)], 22, 26, "21:59:59", "26:00:00"),
    ],
)
def test_a_session_lies_within_opening_hours(periods, start, end, closed_before, closed_after):
    site = {"opening_hours": [[round(hour * HOUR) for hour in period] for period in periods]}
    start, seconds = start * HOUR, (end - start) * HOUR
    assert complaints(block("x", session=(start, seconds, 30)), site=site) == ""
    assert f"at {closed_before}, when" in complaints(block("x", session=(start - 1, seconds, 30)), site=site)
    assert f"at {closed_after}, when" in complaints(block("x", session=(start, seconds + 1, 30)), site=site)


def test_a_site_that_never_closes_takes_a_session_of_days():
    assert complaints(block("x", session=(NOON, 100 * HOUR, 30)), site={"opening_hours": [[0, 24 * HOUR]]}) == ""


def test_the_draws_at_a_site_add_up_to_its_limit():
    """60 kWh in an hour, and beside it 15 kWh in half an hour, make 90 kW."""
    blocks = block("x", session=(NOON, HOUR, 80)), block("y", session=(NOON + 600, 1800, 35), plug=2)
    assert complaints(*blocks, site={"site_kw": 90}) == ""
    assert (
        complaints(*blocks, site={"site_kw": 89.9}) == "charger-A draws 90.0 kW at 12:10:00, above its limit of 89.9 kW"
    )


@pytest.mark.parametrize(("early", "passes"), [(60, True), (61, False)])
def test_a_bus_may_connect_while_another_draws_all_the_power(early, passes):
    blocks = block("x", session=(NOON, 660, 30)), block("y", session=(NOON + 660 - early, 660, 30), plug=2)
    assert ("draws 120.0 kW" not in complaints(*blocks, site={"site_kw": 60, "connect_seconds": 60})) == passes


def test_a_tapering_bus_draws_more_than_its_mean():
    """At 50 kW it has 60 kWh after 0.8 h, and 110 - 50 / e after 1.8 h. Its mean is only 39.8 kW."""
    tapering = block("x", session=(NOON, 6480, 110 - 50 / math.e))
    assert complaints(tapering, bus=TAPER, site={"site_kw": 50}) == ""
    assert "draws 50.0 kW" in complaints(tapering, bus=TAPER, site={"site_kw": 49.98})


def test_rounding_does_not_overload_a_site_in_a_session_of_a_second():
    """A second at 60 kW gives 0.01667 kWh. A file says 0.017, which would be 61.2 kW."""
    site = {"site_kw": 60, "power_kw": 150}
    assert complaints(block("x", session=(NOON, 1, 20.017)), site=site) == ""
    assert "above its limit" in complaints(block("x", session=(NOON, 1, 20.02)), site=site)

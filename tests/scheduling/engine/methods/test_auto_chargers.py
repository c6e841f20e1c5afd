"""Real chargers on cases that can be worked out on paper. Each rule is tried at its limit and just past it.

A bus with 100 kWh runs 80 km from 6 to 7 and again from 8 to 9. It must gain 60 kWh in the hour between, from
20% to 80%, or a second bus is needed.
"""

import pytest

from scheduling.engine.model.opening import open_periods
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.problem import Charger
from scheduling.engine.solve import solve
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip


def solved(document):
    return solve(problem_from_dict(document), time_limit=AMPLE_SECONDS, params={"patience": 0.01, "threads": 1})


def shuttles(count, bus=None, **site):
    trips = [trip(f"{number}-{hour}", "A", "A", hour, hour + 1, 80) for number in range(count) for hour in (6, 8)]
    document = line_document(trips, chargers=[charger("A") | site])
    document["vehicle_types"][0] |= bus or {}
    return solved(document)


@pytest.mark.parametrize(("cap", "buses"), [(60, 1), (55, 2)])
def test_a_bus_takes_no_more_than_its_cap(cap, buses):
    result = shuttles(1, {"max_charge_kw": cap}, power_kw=300)
    assert (result.schedule.vehicles, result.lower_bound) == (buses, buses)


@pytest.mark.parametrize(("connect", "buses"), [(1452, 1), (1453, 2)])
def test_a_curve_slows_the_last_part(connect, buses):
    # 30 kWh at 120 kW take 900 s. Power then halves over the other 30: ln 2 / 2 hours, or 1,247.7 s.
    curve = {"charging_curve": [[0.5, 120], [1, 20]]}
    assert shuttles(1, curve, power_kw=150, connect_seconds=connect).schedule.vehicles == buses


@pytest.mark.parametrize(("seconds", "buses"), [(1800, 1), (1801, 2)])
def test_connecting_gains_nothing(seconds, buses):
    assert shuttles(1, power_kw=120, connect_seconds=seconds).schedule.vehicles == buses


@pytest.mark.parametrize(("seconds", "buses"), [(1800, 2), (1801, 3)])
def test_a_shortest_session_keeps_the_plug_from_the_next_bus(seconds, buses):
    result = shuttles(2, power_kw=600, min_session_seconds=seconds)
    assert result.schedule.vehicles == buses
    assert all(session.end - session.start >= seconds for _, session in result.schedule.sessions())


@pytest.mark.parametrize(("seconds", "buses"), [(1200, 2), (1201, 3)])
def test_a_changeover_lies_between_sessions_and_not_after_the_last(seconds, buses):
    assert shuttles(2, power_kw=180, changeover_seconds=seconds).schedule.vehicles == buses


@pytest.mark.parametrize(
    ("hours", "buses"),
    [
        ([[7.5 * HOUR, 22 * HOUR]], 1),
        ([[7.5 * HOUR + 1, 22 * HOUR]], 2),
        ([[22 * HOUR, 7.5 * HOUR]], 1),
        ([[22 * HOUR, 7.5 * HOUR - 1]], 2),
        ([[0, 7.25 * HOUR], [7.25 * HOUR, 7.5 * HOUR]], 1),
    ],
)
def test_a_closed_charger_gives_nothing(hours, buses):
    assert shuttles(1, power_kw=120, opening_hours=hours).schedule.vehicles == buses


@pytest.mark.parametrize(("site_kw", "buses"), [(180, 3), (179, 4), (120, 4), (119, 5)])
def test_plugs_share_the_power_of_their_site(site_kw, buses):
    result = shuttles(3, plugs=3, power_kw=120, site_kw=site_kw)
    assert result.schedule.vehicles == buses


def test_a_bus_charges_on_its_way_out_while_the_charger_is_open():
    # Out to C takes 20 kWh, and the trip home 90.
    site = charger("C") | {"opening_hours": [[5 * HOUR, 6 * HOUR]]}
    result = solved(line_document([trip("home", "C", "A", 7, 8, 90)], chargers=[site]))
    [(_, session)] = result.schedule.sessions()
    assert (session.end, session.soc_end_kwh) == (6 * HOUR, 100)


@pytest.mark.parametrize(("origin", "destination"), ["CA", "AC"])
def test_a_bus_does_not_spend_the_night_out_for_an_open_charger(origin, destination):
    site = charger("C") | {"opening_hours": [[12 * HOUR, 20 * HOUR]]}
    result = solved(line_document([trip("early", origin, destination, 7, 8, 90)], chargers=[site]))
    assert [trip_id for trip_id, _ in result.unserved] == ["early"]


@pytest.mark.parametrize(
    ("hours", "periods"),
    [
        ([(22, 2), (1, 6), (12, 13)], [(12, 13), (22, 30)]),
        ([(0, 24)], []),
        ([(6, 18), (18, 6)], []),
        ([(24, 3)], [(0, 3)]),
    ],
)
def test_opening_hours_merge_across_midnight(hours, periods):
    site = Charger("c", 0, 1, 60, opening_hours=tuple((start * HOUR, end * HOUR) for start, end in hours))
    assert open_periods(site) == [(start * HOUR, end * HOUR) for start, end in periods]

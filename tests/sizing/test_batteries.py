import pytest

from tests.sizing.cases import answer_to, curve_of, shuttles
from turnus.base.errors import InputError


def test_two_buses_that_share_a_plug_need_130_kwh():
    """Each drives 160 km and gets half the hour, or 30. With 100 kWh one takes the whole hour, and three are needed."""
    answer = answer_to(shuttles(2, plugs=1), kind="batteries", fleet=2, step_kwh=10)
    assert answer.problem.bus.battery_kwh == 130
    assert answer.findings.proven
    assert {size: curve_of(answer)[size] for size in (100, 120, 130)} == {100: 3, 120: 3, 130: 2}


def test_sizes_are_as_built_whatever_the_season_and_the_reserve():
    """In winter 160 km take 216 kWh, less 60 from the plug. 156 kWh are 75% of 80% of 260."""
    document = shuttles(1, plugs=1)
    document["vehicle_types"][0]["min_soc"] = 0.2
    answer = answer_to(document, "winter", kind="batteries", fleet=1, step_kwh=20)
    assert (answer.problem.bus.battery_kwh, answer.result.problem.bus.battery_kwh) == (260, 195)
    assert "With today's 100 kWh, the best schedule found leaves out 2 trips." in answer.findings.remarks


def test_a_large_fleet_needs_a_battery_for_the_longest_trip():
    findings = answer_to(shuttles(2, plugs=1), kind="batteries", fleet=4, step_kwh=20).findings
    assert (findings.size, findings.proven) == (80, True)
    assert "That is less than today's 100 kWh." in findings.remarks


def test_only_an_electric_type_has_a_battery_to_size():
    document = shuttles(1, plugs=1)
    document["vehicle_types"].append({"id": "old", "diesel": True})
    with pytest.raises(InputError, match="no electric vehicle type 'old'; choose from bus"):
        answer_to(document, kind="batteries", fleet=1, vehicle_type="old")

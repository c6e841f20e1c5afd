from dataclasses import replace

import pytest

from scheduling.charts.fleet_mix import fleet_panels, fleet_section
from scheduling.charts.fleet_wording import fleet_headline, fleet_lines
from scheduling.engine.result import UnservedTrip
from scheduling.engine.schedule import Schedule
from scheduling.engine.verify import verify
from scheduling.summaries.fleet_mix import fleet_mix
from tests.scheduling.markup import Markup
from tests.scheduling.mixed_line import diesel_line, mixed_line
from tests.scheduling.night_line import night_line


@pytest.mark.parametrize("result", [mixed_line(), diesel_line()])
def test_the_examples_are_valid(result):
    assert verify(result.problem, result.schedule) == []


def test_the_electric_bus_runs_120_of_140_km():
    assert fleet_lines(mixed_line()) == [
        "1 electric bus runs 86% of the kilometres in service, and 1 diesel bus runs the rest.",
        "  bus: 1 of 1 bus, 120 km in service",
        "  old: 1 bus, 20 km in service",
        "  Depot Garáž: 2 of 5 places",
    ]


def test_bars_are_as_long_as_their_kilometres_and_buses():
    result = mixed_line()
    charts = {panel.title: Markup(panel.chart) for panel in fleet_panels(result.problem, fleet_mix(result))}

    def sizes(title, side):
        return [(bar["class"], bar[side]) for bar in charts[title].all("rect")]

    assert sizes("Kilometres of each block", "height") == [("electric-0", "80.00%"), ("diesel-0", "13.33%")]  # of 150
    assert sizes("Routes", "width") == [("diesel-0", "33.33%"), ("electric-0", "100.00%"), ("electric-0", "100.00%")]
    assert sizes("Depots", "width") == [("electric-0", "20.00%"), ("diesel-0", "20.00%"), ("spare", "60.00%")]
    assert charts["Routes"].texts[:3] == ["2", "only old", "0% of 20 km"]


def test_unserved_trips_count_against_their_route():
    whole = mixed_line()
    mix = fleet_mix(replace(whole, schedule=Schedule(whole.schedule.blocks[:1]), unserved=(UnservedTrip("t3", ""),)))
    assert {route.id: route.unserved_km for route in mix.routes} == {"N1": 0, "10": 0, "2": 20}
    assert fleet_headline(mix) == "1 electric bus runs every served trip"


def test_fleets_of_one_kind_or_of_none_have_a_section_too():
    assert "2 diesel buses run every trip" in fleet_section(diesel_line())
    assert "No bus has a block" in fleet_section(replace(mixed_line(), schedule=Schedule(())))


def test_a_plain_fleet_adds_nothing_to_the_report_or_the_terminal():
    assert (fleet_section(night_line()), fleet_lines(night_line())) == ("", [])

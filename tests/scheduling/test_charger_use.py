import math
from dataclasses import replace

import pytest

from scheduling.charts.charging import charging_section
from scheduling.charts.charging_wording import charging_lines
from scheduling.engine.figures.plug_use import closed_periods
from scheduling.engine.problem import Charger
from scheduling.engine.schedule import Schedule
from scheduling.summaries.charger_use import charger_uses
from tests.scheduling.markup import Markup
from tests.scheduling.mixed_line import diesel_line, mixed_line
from tests.scheduling.night_line import night_line

HOUR = 3600


def test_the_use_of_a_real_charger_on_paper():
    """Filling takes 40 kWh at 15 kW, and then 5 ln 3 hours in which the power falls from 15 to 5 kW."""
    result = mixed_line()
    [use] = charger_uses(result.problem, result.schedule)
    assert use.curves[0].points == [(0.1, 15), (0.4, 15), (0.5, 15), (1, 5)]
    assert use.curves[0].fill_seconds == round(HOUR * (40 / 15 + 5 * math.log(3)))
    assert dict(use.plug_seconds) == {"connecting": 120, "charging": 6 * HOUR, "changeover": 90}
    assert use.load == [(HOUR + 120, 15), (7 * HOUR + 120, 0)]
    assert charging_lines(result) == [
        "1 session gives 62 kWh during the day. Connecting and changeovers take 1% of the plugs' 6 h 4 min in use.",
        "  Square: 1 session, 62 kWh, peak 15 of 15 kW at 01:02",
    ]


def test_the_section_states_the_rules_and_draws_the_curve():
    section = Markup(charging_section(mixed_line()))
    assert section.texts[:2] == [
        "Charging at Square",
        "2 plugs of 20 kW · at most 15 kW together · 2 min to connect · sessions of at least 10 min · "
        "90 s between buses · open 23:00–08:00",
    ]
    assert section.all("polyline")[0]["points"] == "100.0,250 400.0,250 500.0,250 1000.0,750"  # of 20 kW


def test_a_site_that_nobody_uses_says_so():
    assert "No bus charges here" in charging_section(diesel_line())
    assert "No bus charges here" in charging_section(replace(mixed_line(), schedule=Schedule(())))


def test_plain_chargers_add_nothing_to_the_report_or_the_terminal():
    assert (charging_section(night_line()), charging_lines(night_line())) == ("", [])


@pytest.mark.parametrize(
    ("opening", "closed"),
    [
        ([], []),
        ([(0, 24)], []),
        ([(23, 8)], [(8, 23)]),
        ([(6, 10), (8, 9), (10, 12)], [(-1, 6), (12, 26)]),
        ([(1, 22)], [(-1, 1), (22, 25)]),
    ],
)
def test_closed_hours_repeat_before_and_after_the_day(opening, closed):
    charger = Charger("c", 0, 1, 50, opening_hours=tuple((start * HOUR, end * HOUR) for start, end in opening))
    assert closed_periods(charger, -HOUR, 26 * HOUR) == [(start * HOUR, end * HOUR) for start, end in closed]

from dataclasses import replace

import pytest

from scheduling.charts.blocks import block_gantt
from scheduling.charts.chargers import charger_gantt
from scheduling.engine.schedule import Schedule
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line


def draw(chart, result, *arguments):
    return Markup(chart(result.problem, result.schedule, *arguments))


def test_axis_runs_from_before_midnight_to_past_24_and_bars_sit_on_it():
    chart = draw(block_gantt, night_line())
    assert {"-01:00", "00:00", "24:00"} <= set(chart.texts)
    [session] = chart.all("rect", "charging")  # 01:00 to 03:30, on 26 hours from -01:00
    assert float(session["x"][:-1]) == pytest.approx(100 * 2 / 26, abs=0.01)
    assert float(session["width"][:-1]) == pytest.approx(100 * 2.5 / 26, abs=0.01)


def test_every_activity_has_a_bar_with_its_details():
    chart = draw(block_gantt, night_line(), lambda block_id: f"/blocks/{block_id}")
    tips = [bar["data-tip"] for bar in chart.all("rect")]
    assert len(tips) == 8
    assert tips[1] == "Route N1, 00:00 – 01:00\nSquare → Square\n60.0 km, battery 95.0 → 35.0 kWh\nTrip t1"
    assert [link["href"] for link in chart.all("a")] == ["/blocks/B1", "/blocks/B2"]


def test_routes_are_listed_in_natural_order_each_with_its_colour():
    chart = draw(block_gantt, night_line())
    assert chart.texts[-3:] == ["2", "10", "N1"]
    assert [bar["class"] for bar in chart.all("rect") if "data-route" in bar] == [
        "route-2",
        "route-1",
        "route-0",
    ]


def test_each_plug_has_a_lane_with_its_utilisation():
    texts = draw(charger_gantt, night_line()).texts
    assert texts[texts.index("Plug 1") :] == ["Plug 1", "10%", "B1", "Plug 2", "0%"]


def test_many_idle_plugs_share_a_lane():
    texts = draw(charger_gantt, night_line(plugs=1_000_000)).texts
    assert texts[texts.index("Plug 1") :] == ["Plug 1", "10%", "B1", "999,999 idle", "0%"]


def test_charts_with_nothing_to_draw_say_why():
    problem, nothing = replace(night_line().problem, chargers=()), Schedule(())
    assert "no chargers" in charger_gantt(problem, nothing)
    assert "no trip could be served" in block_gantt(problem, nothing)

from datetime import date, timedelta

import pytest

from imports.feed_page.day_chart import MAX_DAYS, day_chart

MONDAY = date(2026, 3, 2)


def test_bars_are_to_scale_and_a_day_without_service_leaves_a_gap():
    chart = day_chart({MONDAY: 400, date(2026, 3, 3): 300, date(2026, 3, 7): 100}, MONDAY)
    assert [(bar.kind, bar.height) for bar in chart.bars] == [
        ("busiest", 100),
        ("weekday", 75),
        ("weekend", 25),
    ]
    first, second, third = (bar.x for bar in chart.bars)
    assert third - second == pytest.approx(4 * (second - first))
    assert not chart.is_cut


def test_a_single_trip_makes_a_chart():
    chart = day_chart({MONDAY: 1}, MONDAY)
    assert (chart.levels, chart.labels) == ([(100, 0), (0, 1)], [(50, MONDAY)])


@pytest.mark.parametrize("busiest", [0, 2000, 3649])
def test_a_decade_is_cut_to_a_year_that_holds_the_busiest_day(busiest):
    days = [MONDAY + timedelta(number) for number in range(3650)]
    chart = day_chart(dict.fromkeys(days, 10), days[busiest])
    assert (len(chart.bars), chart.is_cut) == (MAX_DAYS, True)
    assert [bar.day for bar in chart.bars if bar.kind == "busiest"] == [days[busiest]]

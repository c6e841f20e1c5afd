import csv
import io

import pytest
from openpyxl import load_workbook

from scheduling.charts.battery import block_detail
from scheduling.charts.blocks import block_gantt
from scheduling.charts.comparison import comparison_chart, comparison_table
from scheduling.charts.cost import cost_section
from scheduling.charts.progress import cost_progress_chart
from scheduling.engine.model.costs import Costs
from scheduling.exports.comparison import comparison_csv
from scheduling.exports.report import report_html
from scheduling.exports.sheets import sheets_html
from scheduling.exports.workbook import schedule_xlsx
from scheduling.summaries.cost_rows import MONEY
from scheduling.summaries.figures import run_figures
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line
from tests.scheduling.priced_day import COSTS, MEASURED, priced_figures, priced_result


def cells_after(html, name, count):
    texts = Markup(html).texts
    return texts[texts.index(name) + 1 :][:count]


def test_parking_has_its_own_bar_band_and_rows():
    result = priced_result()
    gantt = Markup(block_gantt(result.problem, result.schedule))
    first, _ = gantt.all("rect", "parking")
    assert first["data-tip"].startswith("Parking, 08:10 – 10:00")
    assert "1 h 50 min" in first["data-tip"]
    assert "Parking at the depot" in gantt.texts
    detail = Markup(block_detail(result.problem, result.schedule.blocks[0]))
    assert len(detail.all("rect", "parked")) == len(detail.all("tr", "is-park")) == 2
    assert cells_after(sheets_html(result), "Parking", 2)[1] == "1 h 50 min"


def test_a_run_without_prices_shows_neither_cost_nor_parking():
    texts = " ".join(Markup(report_html(night_line()).partition("<body>")[2]).texts)
    assert "Parking" not in texts
    assert "money" not in texts


def test_every_price_has_a_row():
    prices = set(Costs.model_fields) - {"park_seconds", "currency"}
    assert {row.figure.key for row in MONEY} == {f"cost_{price}" for price in prices}


def test_the_report_has_the_money_and_the_hours_beside_today_s():
    report = report_html(priced_result(**MEASURED))
    assert "1 bus, costing 397 EUR a day: 41.8% less than today's blocks" in Markup(report).texts
    for name, cells in {
        "Paid hours": ["115 EUR", "132 EUR"],
        "Cost of the day": ["397 EUR", "682 EUR"],
        "Running empty": ["0.8 h", "1.5 h"],
        "Longest stand": ["6 min", "0 min"],
        "Late departures": ["13.3%", "0.0%"],
    }.items():
        assert cells_after(report, name, 2) == cells


@pytest.mark.parametrize(("currency", "is_added"), [("EUR", True), ("eur", True), ("CZK", False)])
def test_the_energy_bill_is_added_only_in_the_same_currency(currency, is_added):
    section = cost_section(priced_figures({"day_cost": 40.0, "currency": currency}))
    assert cells_after(section, "Electricity for the day", 1) == [f"40 {currency}"]
    assert ("437 EUR" in section, "is not added" in section) == (is_added, not is_added)


def test_a_currency_is_text_and_prices_of_nothing_are_drawn():
    section = Markup(cost_section(priced_figures(costs={"currency": "<u>"}, cost_bound=0.0)))
    assert "0 <u>" in section.texts
    assert not section.all("u")


def test_a_comparison_has_today_s_blocks_once_and_dashes_for_a_run_without_prices():
    runs = [priced_figures({"label": "A"}), priced_figures({"label": "B"}), run_figures(night_line())]
    table = comparison_table(runs)
    assert cells_after(table, "Saved against today's blocks", 3) == ["285 EUR (41.8%)", "285 EUR (41.8%)", "–"]
    assert cells_after(table, "Money", 4) == ["A", "B", "Today's blocks", "Buses"]
    chart = Markup(comparison_chart(runs))
    assert len(chart.all("rect", "price-bus_day")) == 3
    assert len(chart.all("line", "bound-mark")) == 1


def test_bars_do_not_compare_currencies():
    runs = [priced_figures(), priced_figures(costs=COSTS | {"currency": "CZK"})]
    chart = Markup(comparison_chart(runs))
    assert (len(chart.all("rect", "price-bus_day")), len(chart.all("rect", "hours-service"))) == (0, 4)
    assert "These runs have different prices." in comparison_table(runs)


def test_the_csv_has_a_column_for_each_row_of_both_sides():
    text = comparison_csv([priced_figures(), run_figures(night_line())])
    priced, unpriced = csv.DictReader(io.StringIO(text.lstrip("\ufeff")))
    columns = ("cost", "cost_paid_hour", "standing_hours", "todays_cost_bus_day", "todays_paid_hours")
    assert [float(priced[column]) for column in columns] == [397, 115, 0.1, 500, 4.4]
    assert {unpriced[column] for column in columns} == {""}


def test_the_workbook_has_a_sheet_on_cost():
    workbook = load_workbook(io.BytesIO(schedule_xlsx(priced_result())))
    assert ("Money", "Paid hours", "EUR", 115, 132) in list(workbook["Cost"].values)
    assert ("Status", "Within 1.8% of the best") in list(workbook["Summary"].values)
    assert [row[5] for row in workbook["Activities"].values].count("Parking") == 2


def test_the_cost_s_progress_has_a_dot_for_each_change():
    chart = Markup(cost_progress_chart([(0, None, 0), (1, 1200.4, None), (2, 1100, 1000), (3, 1100, 1000)]))
    assert [dot["data-tip"].split("\n")[0] for dot in chart.all("circle")] == [
        "Lower bound: 1,000",
        "Best cost: 1,200",
        "Best cost: 1,100",
    ]

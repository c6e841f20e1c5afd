from dataclasses import replace

from scheduling.charts.comparison import comparison_chart, comparison_table
from scheduling.charts.night import night_section
from scheduling.engine.night.planner import plan_night
from scheduling.engine.schedule import Schedule
from scheduling.exports.comparison import comparison_csv
from scheduling.summaries.figures import RunFigures, run_figures
from tests.scheduling.engine.night.depot import depot_day, tariff
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line

HOSTILE = '<script>"&'


def priced(currency="EUR", name="Depot"):
    """Two buses use 160 kWh at 0.25."""
    problem, schedule = depot_day([(6, 20, 100)], [(7, 19, 60)], tariff=replace(tariff({0: 0.25}), currency=currency))
    problem = replace(problem, places=(replace(problem.places[0], name=name), *problem.places[1:]))
    schedule = Schedule((replace(schedule.blocks[0], id=name), schedule.blocks[1]))
    return night_line(problem=problem, schedule=schedule, night=plan_night(problem, schedule))


def test_a_result_without_a_night_has_no_section():
    assert night_section(night_line()) == ""


def test_draws_each_site_and_each_bus_and_escapes_their_names():
    section = Markup(night_section(priced(HOSTILE, name=HOSTILE)))
    assert (len(section.all("polyline", "planned")), len(section.all("rect", "on-plug"))) == (1, 2)
    assert section.all("script") == []
    assert HOSTILE in section.texts


def test_the_cost_is_compared_only_where_there_is_a_tariff():
    plain, with_cost = run_figures(night_line()), run_figures(priced())
    for draw in (comparison_table, comparison_chart):
        assert "Electricity" not in draw([plain])
        assert "40.00 EUR" in Markup(draw([plain, with_cost])).texts
    assert ",40.000,40.000,EUR," in comparison_csv([with_cost])
    assert "Electricity" not in comparison_chart([with_cost, run_figures(priced("PLN"))])


def test_figures_stored_without_the_optional_ones_open():
    run = run_figures(night_line())
    stored = {name: value for name, value in run if RunFigures.model_fields[name].is_required()}
    assert RunFigures.model_validate(stored) == run


def test_the_electric_share_is_compared_once_diesel_buses_run():
    plain = run_figures(night_line())
    mixed = plain.model_copy(update={"diesel_blocks": 1, "diesel_km": 35})  # of 140
    for draw in (comparison_table, comparison_chart):
        assert "Electric share" not in draw([plain])
        assert "75%" in Markup(draw([plain, mixed])).texts


def test_an_audit_is_not_shown_as_a_fleet():
    audit = run_figures(priced()).model_copy(update={"blocks_total": 5, "unserved": 1})
    chart = comparison_chart([audit])
    assert "2 of 5 blocks" in Markup(comparison_table([audit])).texts
    assert "2 of 5 blocks" in Markup(chart).texts
    assert not any(words in chart for words in ('class="bound-mark"', "unserved", "Electricity"))

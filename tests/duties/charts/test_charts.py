"""The charts and the answer of a plan of duties."""

from dataclasses import replace

import pytest

from duties.charts.answer import answer_of
from duties.charts.block_gantt import duties_on_blocks, duty_colours
from duties.charts.duty_gantt import duty_gantt
from duties.charts.paid_time import paid_parts
from duties.charts.report import report_html
from duties.charts.shown import ShownPlan
from duties.engine.figures import summary_of
from duties.engine.rule_sets import EUROPEAN
from duties.engine.verify import check_duty, result_of
from tests.duties.charts.two_buses import RULES, two_buses
from tests.duties.engine.tiny import tiny_problem
from tests.duties.night_duties import night_duties
from tests.scheduling.markup import Markup

card_url = "cards/{}/".format


def test_a_lane_has_a_bar_for_each_part_of_its_duty():
    bars = Markup(duty_gantt(ShownPlan(two_buses()), card_url)).all("rect")
    assert [(bar["class"], bar["data-tip"].split("\n")[0]) for bar in bars[:10]] == [
        ("signing", "Sign on, 05:45 – 06:00"),
        ("route-0", "Block B1, 06:00 – 07:15"),
        ("charging", "Charging, 07:15 – 07:25"),
        ("unpaid-rest", "Rest, 07:25 – 07:55"),
        ("paid-rest", "Rest, 07:25 – 07:55"),
        ("route-0", "Block B1, 07:55 – 08:55"),
        ("split", "Split, 08:55 – 11:40"),
        ("travel", "Travel, 11:40 – 12:00"),
        ("route-1", "Block B2, 12:00 – 14:00"),
        ("signing", "Sign off, 14:00 – 14:10"),
    ]
    unpaid, paid = (float(bar["width"].rstrip("%")) for bar in bars[3:5])
    assert unpaid == pytest.approx(2 * paid, abs=0.02)


def test_the_blocks_show_who_drives_each_trip_and_which_has_nobody():
    chart = Markup(duties_on_blocks(ShownPlan(two_buses(((0, 1, 2, 3), (4, 5), (6,)))), card_url))
    drivers = {bar["data-trip"]: bar["data-tip"].split(",")[0] for bar in chart.all("rect") if "data-trip" in bar}
    assert drivers == {"a": "D1", "b": "D1", "c": "D2", "d": "D3", "e": "No driver"}
    assert [spell.get("data-href") for spell in chart.all("g")] == ["cards/1/", "cards/2/", "cards/3/", None]


def test_a_duty_differs_in_colour_from_the_one_that_it_relieves(monkeypatch):
    monkeypatch.setattr("duties.charts.block_gantt.COLOURS", 2)
    problem = night_duties()[0].problem  # D3 relieves D1, and by its number would have the same colour
    colours = duty_colours(ShownPlan(result_of(problem, ((0, 1), (2, 3, 4), (5, 6)))))
    assert colours == {"D1": 0, "D2": 1, "D3": 1}


def test_the_paid_time_is_told_apart():
    assert {part.name: part.seconds / 60 for part in paid_parts(two_buses())} == {
        "Driving": 380,
        "Layovers and waits": 5,
        "Paid rest": 10,
        "Attending the charging": 10,
        "Travel without a bus": 20,
        "Signing on and off": 35,
        "Paid to reach the guarantee": 60,
        "Premium on overtime": 40,
    }


@pytest.mark.parametrize("seed", range(12))
def test_the_parts_add_up_to_the_paid_time_under_any_rules(seed):
    problem = tiny_problem(seed)
    problem = replace(problem, rules=problem.rules.model_copy(update={"types": ()}))  # so that no cap is in the way
    duties = [()]
    for piece in range(len(problem.pieces)):
        if not check_duty(problem, (*duties[-1], piece)).breaches:
            duties[-1] += (piece,)
        elif not check_duty(problem, (piece,)).breaches:
            duties.append((piece,))
    result = result_of(problem, tuple(filter(None, duties)))
    assert sum(part.seconds for part in paid_parts(result)) == pytest.approx(result.paid)
    assert len(Markup(report_html(result)).all("article")) == len(result.duties) > 0


@pytest.mark.parametrize(
    ("lower_bound", "said"),
    [(None, "There is no lower bound"), (532, "bound on the cost is 5.00%"), (560, "No duties for these pieces")],
)
def test_the_gap_is_given_only_where_there_is_a_bound(lower_bound, said):
    answer = answer_of(summary_of(two_buses(lower_bound=lower_bound)), RULES)
    assert answer.heading == "2 duties: 9.3 h paid for 6.3 h of driving"
    assert said in answer.bound


@pytest.mark.parametrize("rules", [RULES, EUROPEAN, RULES.model_copy(update={"note": "Agreed in May."})])
def test_every_set_of_rules_is_said_once_not_to_be_legal_advice(rules):
    caution = answer_of(summary_of(two_buses()), rules).caution
    assert caution.startswith(rules.note)
    assert caution.count("not legal advice") == 1


def test_a_plan_without_duties_lists_its_pieces_and_draws_nothing():
    result = two_buses(())
    report = Markup(report_html(result))
    assert {"No legal duty was found", *(piece.reason for piece in result.uncovered)} <= set(report.texts)
    assert report.all("figure") == []


def test_the_report_takes_no_name_for_markup():
    result, blocks = night_duties(name="<x-evil>", route="<x-evil>", trip='"><x-evil>')
    report = Markup(report_html(result, blocks.problem, blocks.schedule, "<x-evil>"))
    assert "<x-evil>" in report.texts
    assert report.all("x-evil") == []

"""What a driver reads on a card."""

import re
from dataclasses import replace

from duties.charts.cards import cards_html, duty_cards
from duties.charts.report import report_html
from duties.charts.shown import ShownPlan
from duties.engine.cutting import duty_problem
from duties.engine.rules import Rules
from duties.engine.verify import result_of
from scheduling.engine.schedule import Schedule
from tests.duties.charts.two_buses import two_buses
from tests.duties.engine.test_cutting import block, town
from tests.duties.night_duties import night_duties
from tests.scheduling.markup import Markup


def lines(plan, number):
    card = duty_cards(plan, [plan.duties[number - 1]], "Monday")
    return [" | ".join(Markup(row).texts) for row in re.findall(r"<tr.*?</tr>|<dl.*?</dl>", card)]


def test_a_driver_who_attends_a_charging_bus_stays_to_hand_it_over():
    blocks = block("trip AB 0 30; charge BB 31 35; trip BA 40 70"), block("trip BA 45 75", "B2")
    rules = Rules(name="Attended", charging={"needs_driver": "always"})
    result = result_of(duty_problem(town(), Schedule(blocks), rules), ((0, 2), (1,)))
    assert "Stay with bus B1 at Stop B until duty D2 leaves with it at 00:40." in lines(ShownPlan(result), 1)
    assert "Block B1, 00:00 – 00:30" in report_html(result)  # and then two waits in a row


def test_a_card_has_the_whole_day():
    assert lines(ShownPlan(two_buses()), 1) == [
        "Duty D1 | Monday | Sign on | 05:45 at Depot | Sign off | 14:10 at Depot",
        "Start | End | Route | From | To | Trip | Bus",
        "05:45 | 06:00 | Sign on | Depot",
        "Take bus B1 at Depot.",
        "06:00 | 06:10 | Pull-out | Depot | Market | B1",
        "06:15 | 07:15 | 7 | Market | Market | a | B1",
        "07:15 | 07:25 | Charging | Market | 10 min | B1",
        "07:25 | 07:55 | Rest | Market | 30 min, 20 min of it unpaid | B1",
        "07:55 | 08:55 | 7 | Market | Market | b | B1",
        "Leave bus B1 at Market for duty D2, which leaves at 09:00.",
        "08:55 | 11:40 | Split | Market | 2 h 45 min, unpaid",
        "11:40 | 12:00 | Travel | Market | Depot",
        "Take bus B2 at Depot.",
        "12:00 | 13:00 | 7 | Depot | Market | d | B2",
        "13:00 | 14:00 | 7 | Market | Depot | e | B2",
        "Leave bus B2 at Depot. Its day ends.",
        "14:00 | 14:10 | Sign off | Depot",
        "Driving | 4:10 | Rest | 0:30 | Unpaid | 3:05 | Travel | 0:20 | Work | 5:20 | Overtime | 1:20 | Spread | 8:25"
        " | Paid | 6:00",
    ]


def test_the_relieving_driver_is_told_who_brings_the_bus():
    assert "Take bus B1 at Market from duty D1, which arrives at 08:55." in lines(ShownPlan(two_buses()), 2)


def test_both_drivers_are_told_of_a_piece_between_them_that_has_nobody():
    plan = ShownPlan(two_buses(((0, 1, 2), (4, 5))))
    assert "Leave bus B1 at Market. It is due out at 07:55, but no duty takes it." in lines(plan, 1)
    assert "Take bus B1 at Market. It is due at 08:55, but no duty brings it." in lines(plan, 2)


def test_a_driver_who_comes_back_to_a_bus_is_told_so():
    result = two_buses(((0, 1, 2, 3),))
    rules = result.problem.rules
    short_splits = rules.model_copy(update={"splits": rules.splits.model_copy(update={"shortest": 30})})
    card = lines(ShownPlan(result_of(replace(result.problem, rules=short_splits), result.plan)), 1)
    assert {"Leave bus B1 at Market. You take it again at 07:55.", "Take bus B1 again at Market."} <= set(card)


def test_the_buses_add_their_charging_and_the_timetables_own_times():
    result, blocks = night_duties()
    waiting = replace(blocks.problem, trips=replace(blocks.problem.trips, wait_before=(120, 0, 0)))
    card = lines(ShownPlan(result, waiting, blocks.schedule), 1)
    assert card[5:7] == [
        "00:02 | 01:00 | N1 | Square | Square | t1 | B1",
        "Bus B1 charges on plug 1 from 01:00 to 03:30.",
    ]


def test_the_file_of_cards_has_one_for_each_duty():
    cards = Markup(cards_html(two_buses()))
    assert [card["aria-label"] for card in cards.all("article")] == ["Card of duty D1", "Card of duty D2"]


def test_signing_on_before_midnight_names_the_day():
    assert "Sign on | 23:35 the day before at" in lines(ShownPlan(night_duties()[0]), 1)[0]

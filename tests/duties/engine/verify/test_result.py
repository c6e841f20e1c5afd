"""The events, pay and type that the verifier gives a legal duty."""

from itertools import pairwise

import pytest

from duties.engine.result import EventKind
from duties.engine.verify import result_of
from tests.duties.engine.tiny import exhaustive, tiny_problem
from tests.duties.engine.verify.cases import DEPOT, MARKET, SECOND, duty_of, piece, problem_of, with_pauses

ERRANDS = [piece(360, 420, DEPOT), piece(425, 480), piece(545, 600, DEPOT, block="B2"), piece(800, 860, block="B2")]
RETURNING = {"return_to_start": True}


def test_a_driver_rests_before_travelling_and_returns_to_sign_off():
    events = duty_of(ERRANDS, allowances=RETURNING, unpaid={"most": 30}).events
    assert [(event.kind, event.to_place, event.end / 60, event.block, event.unpaid / 60) for event in events] == [
        ("sign_on", "depot", 360, "", 0),
        ("trip", "market", 420, "B1", 0),
        ("wait", "market", 425, "B1", 0),
        ("trip", "market", 480, "B1", 0),
        ("rest", "market", 520, "", 30),
        ("travel", "depot", 545, "", 0),
        ("trip", "market", 600, "B2", 0),
        ("split", "market", 800, "", 200),
        ("trip", "market", 860, "B2", 0),
        ("travel", "depot", 885, "", 0),
        ("sign_off", "depot", 895, "", 0),
    ]


def test_the_cost_adds_up_each_weighted_term():
    weights = {"paid": 2, "spread": 0.1, "travel": 3, "change": 7, "split": 11, "duty": 13}
    duty = duty_of(ERRANDS, allowances=RETURNING, weights=weights)
    assert (duty.spread / 60, duty.work / 60, duty.driving / 60, duty.travel / 60) == (550, 350, 230, 50)
    assert duty.cost == pytest.approx(2 * 350 + 55 + 3 * 50 + 7 + 11 + 13)


@pytest.mark.parametrize(
    ("rules", "minutes"),
    [
        ({"unpaid": {"most": 90}}, [20, 50]),
        ({"unpaid": {"most": 60}}, [10, 50]),
        ({"unpaid": {"most": 90, "margin": 65}}, [15, 45]),
        ({"unpaid": {"most": 90, "margin": 66}}, [0, 44]),
        ({"unpaid": {"most": 90}, "rests": {"one_of_at_least": 51}}, [0, 0]),
        ({"unpaid": {"most": 30, "most_if_centred": 45, "centre_margin": 95}}, [0, 45]),
        ({"unpaid": {"most": 30, "most_if_centred": 45, "centre_margin": 96}}, [0, 30]),
    ],
)
def test_unpaid_time_keeps_its_margins_and_cap_and_goes_to_the_longest_rest_first(rules, minutes):
    duty = duty_of(with_pauses(20, 50), **rules)
    assert [event.unpaid / 60 for event in duty.events if event.kind is EventKind.REST] == minutes
    assert duty.work / 60 == 250 - sum(minutes)


@pytest.mark.parametrize(("work", "paid"), [(100, 120), (101, 300), (400, 400), (440, 460)])
def test_pay_has_a_guarantee_and_a_premium_on_overtime(work, paid):
    pay = {"guaranteed": 300, "overtime_after": 400, "overtime_factor": 1.5}
    types = [{"name": "Short", "most_work": 100, "guaranteed": 120}, {"name": "Other"}]
    assert duty_of([piece(0, work)], pay=pay, types=types).paid == paid * 60


@pytest.mark.parametrize(
    ("condition", "others"),
    [
        ({"signs_on_from": 360}, [piece(360 - SECOND, 420)]),
        ({"signs_on_until": 360}, [piece(360 + SECOND, 420)]),
        ({"signs_off_from": 420}, [piece(360, 420 - SECOND)]),
        ({"signs_off_until": 420}, [piece(360, 420 + SECOND)]),
        ({"most_work": 60}, [piece(360, 420 + SECOND)]),
        ({"split": False}, with_pauses(180)),
    ],
)
def test_a_type_s_conditions_include_their_ends(condition, others):
    types = [{"name": "Chosen"} | condition]
    assert (duty_of([piece(360, 420)], types=types).type, duty_of(others, types=types).type) == ("Chosen", "")


def test_duties_are_numbered_in_order_of_signing_on():
    duties = result_of(problem_of([piece(360, 420, MARKET), piece(365, 420, DEPOT)]), ((0,), (1,))).duties
    assert [(duty.id, duty.pieces) for duty in duties] == [("D1", (1,)), ("D2", (0,))]


@pytest.mark.parametrize("seed", range(20))
def test_events_leave_no_gap_and_add_up_to_the_figures(seed):
    problem = tiny_problem(seed)
    for duty in result_of(problem, exhaustive(problem).plan).duties:
        assert all((a.end, a.to_place) == (b.start, b.from_place) for a, b in pairwise(duty.events))
        assert all(0 <= event.unpaid <= event.end - event.start for event in duty.events)
        assert sum(event.end - event.start - event.unpaid for event in duty.events) == duty.work
        assert sum(event.end - event.start for event in duty.events if event.kind is EventKind.TRAVEL) == duty.travel

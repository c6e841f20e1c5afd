"""Each rule accepts a duty at its limit, and rejects one that is a second past it."""

import pytest

from duties.engine.verify import IllegalPlanError, Rule, result_of, verify
from scheduling.engine.schedule import Kind
from tests.duties.engine.verify.cases import (
    DEPOT,
    ISLAND,
    MARKET,
    SECOND,
    broken,
    leg,
    piece,
    piece_of,
    problem_of,
    with_pauses,
)


@pytest.mark.parametrize(
    ("plan", "uncovered", "sentence"),
    [
        (((0,),), (), "Piece 1 is in no duty."),
        (((0, 1), (1,)), (), "Piece 1 is in 2 duties."),
        (((0, 1),), (1,), "Piece 1 is in a duty, though it is meant to be left out."),
    ],
)
def test_each_piece_has_one_driver_unless_it_is_meant_to_have_none(plan, uncovered, sentence):
    problem = problem_of(with_pauses(0))
    assert verify(problem, ((0, 1),)) == verify(problem, ((0,),), uncovered=[1]) == []
    assert [(breach.rule, str(breach)) for breach in verify(problem, plan, uncovered)] == [(Rule.COVER, sentence)]


@pytest.mark.parametrize("plan", [((1, 0),), ((0, 0, 1),), ((0, 1), ()), ((0, 1, 2),), ((-1, 0, 1),)])
def test_a_duty_has_known_pieces_in_their_order(plan):
    assert broken(with_pauses(0), plan) == [Rule.ORDER]


@pytest.mark.parametrize(
    ("block", "origin", "gap"), [("B1", MARKET, 0), ("B2", MARKET, 5), ("B1", DEPOT, 25), ("B2", DEPOT, 25)]
)
def test_a_driver_needs_time_to_change_bus_or_place(block, origin, gap):
    assert broken([piece(0, 60), piece(60 + gap, 120, origin, block=block)]) == []
    assert broken([piece(0, 60), piece(60 + gap - SECOND, 120, origin, block=block)]) == [Rule.CONNECTION]


def test_some_places_have_no_way_between_them():
    [breach] = verify(problem_of([piece(0, 60), piece(600, 660, ISLAND)]), ((0, 1),))
    assert str(breach) == (
        "Duty 1 reaches Market at 01:00 and cannot leave Island at 10:00, since there is no way between them."
    )


def test_a_driver_who_must_return_needs_a_way_back():
    returning = {"return_to_start": True}
    assert broken([piece(0, 60, MARKET, ISLAND)]) == broken([piece(0, 60, ISLAND, ISLAND)], allowances=returning) == []
    assert broken([piece(0, 60, MARKET, ISLAND)], allowances=returning) == [Rule.RETURN]


@pytest.mark.parametrize(("rule", "limit"), [(Rule.DRIVING, 120), (Rule.WORK, 145), (Rule.SPREAD, 345)])
def test_driving_work_and_spread_have_their_limits(rule, limit):
    first = piece(0, 60, DEPOT)
    assert broken([first, piece(260, 320, MARKET, DEPOT)], limits={rule: limit}) == []
    assert broken([first, piece(260, 320 + SECOND, MARKET, DEPOT)], limits={rule: limit}) == [rule]


def test_a_stint_has_its_limit():
    assert broken([piece(0, 60), piece(70, 130)], breaks={"stint": 120}) == []
    assert broken([piece(0, 60), piece(70, 130 + SECOND)], breaks={"stint": 120}) == [Rule.STINT]


@pytest.mark.parametrize(
    ("pauses", "is_legal"),
    [
        ((0, 45), True),
        ((0, 45 - SECOND), False),
        ((15, 30), True),
        ((15 - SECOND, 30), False),
        ((30, 15), False),
        ((45, 30, 15), False),
        ((15, 30, 30, 15), False),
        ((15, 30, 15, 30), True),
    ],
)
def test_a_stint_ends_when_its_own_breaks_complete_a_pattern_in_order(pauses, is_legal):
    breaks = {"stint": 120, "patterns": [[45], [15, 30]]}
    assert broken(with_pauses(*pauses), breaks=breaks) == ([] if is_legal else [Rule.STINT])


def test_travel_is_a_break_only_where_the_rules_say_so():
    pieces = [piece(0, 60), piece(90, 150, DEPOT)]
    assert broken(pieces, breaks={"stint": 60, "travel_counts": True}) == []
    assert broken(pieces, breaks={"stint": 60}) == [Rule.STINT]


def test_charging_is_work_but_neither_driving_nor_a_break():
    pieces = [piece_of(leg(0, 60), leg(60, 120, kind=Kind.CHARGE), leg(120, 180))]
    assert broken(pieces, limits={"driving": 120, "work": 180}, breaks={"stint": 120}) == []
    assert broken(pieces, limits={"work": 179}, breaks={"stint": 119}) == [Rule.STINT, Rule.WORK]


def test_enough_work_needs_rest():
    needed = {"work": 120, "rest": 30}
    assert broken([piece(0, 120)], rests={"required": [needed]}) == []
    assert broken([piece(0, 120 + SECOND)], rests={"required": [needed]}) == [Rule.REST]
    assert broken([piece(0, 120)], rests={"required": [needed | {"inclusive": True}]}) == [Rule.REST]


@pytest.mark.parametrize(
    ("rests", "legal", "illegal"),
    [
        ({}, (30,), (30 - SECOND,)),
        ({}, (15, 15), (20, 15 - SECOND)),
        ({}, (180 - SECOND,), (180,)),
        ({"one_of_at_least": 25}, (15, 25), (20, 25 - SECOND)),
        ({"first_within": 120}, (0, 30), (SECOND, 30)),
        ({"first_within": 120}, (200, 30), (200, 0, 30)),
        ({"first_within": 60, "one_of_at_least": 30}, (15, 30), (15 - SECOND, 30)),
    ],
)
def test_only_rests_that_are_long_and_early_enough_count(rests, legal, illegal):
    rests = rests | {"required": [{"work": 100, "rest": 30}]}
    assert broken(with_pauses(*legal), rests=rests) == []
    assert broken(with_pauses(*illegal), rests=rests) == [Rule.REST]


def test_the_splits_of_a_duty_have_their_limit():
    assert broken(with_pauses(180, 180 - SECOND), splits={"most": 1}) == []
    assert broken(with_pauses(180, 180), splits={"most": 1}) == [Rule.SPLITS]


def test_a_long_pause_inside_a_piece_is_a_rest_and_no_split():
    pieces = [piece_of(leg(0, 60), leg(300, 360))]
    assert broken(pieces, splits={"most": 0}, rests={"required": [{"work": 100, "rest": 240}]}) == []


@pytest.mark.parametrize(
    ("cap", "tighter", "words"),
    [({"most": 29}, {"most": 28}, "28"), ({"most_share": 0.29}, {"most_share": 0.285}, "28.5% of all duties")],
)
def test_a_type_has_its_caps(cap, tighter, words):
    pieces, plan = [piece(minute, 200) for minute in range(100)], tuple((number,) for number in range(100))
    early = {"name": "Early", "signs_on_until": 28}
    assert broken(pieces, plan, types=[early | cap]) == []
    [breach] = verify(problem_of(pieces, types=[early | tighter]), plan)
    assert breach.rule is Rule.TYPE_CAP
    assert str(breach) == f"The plan has 29 of its 100 duties of the type Early, which is capped at {words}."


def test_an_illegal_plan_gives_no_result():
    with pytest.raises(IllegalPlanError, match=r"^Duty 2 has 1:01 of driving, where 1:00 is allowed\.$"):
        result_of(problem_of([piece(0, 60), piece(0, 61)], limits={"driving": 60}), ((0,), (1,)))

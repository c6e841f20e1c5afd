"""What is said of a piece that has no driver."""

import pytest

from duties.engine.verify import Rule, result_of
from tests.duties.engine.tiny import legal_duties, tiny_problem
from tests.duties.engine.verify.cases import DEPOT, ISLAND, MARKET, leg, piece, piece_of, problem_of

CERTAIN = "no duty can hold it"


def left_out(pieces, plan=(), **groups):
    return result_of(problem_of(pieces, **groups), plan).uncovered[-1]


def test_the_reason_names_the_piece_the_figures_and_a_remedy():
    uncovered = left_out([piece_of(leg(300, 450, DEPOT), leg(460, 620))], breaks={"stint": 270})
    assert (uncovered.piece, uncovered.rule) == (0, Rule.STINT)
    assert uncovered.reason == (
        "The piece of block B1 from Depot at 05:00 to Market at 10:20 has 5:10 of driving without a full break "
        "from 05:00 to 10:20, where 4:30 is allowed, so no duty can hold it; "
        "allow a relief point on its way, or ease that rule."
    )


@pytest.mark.parametrize(
    ("rules", "rule", "is_certain"),
    [
        ({"limits": {"driving": 119}}, Rule.DRIVING, True),
        ({"limits": {"spread": 149}}, Rule.SPREAD, True),
        ({"limits": {"spread": 150}}, Rule.SPREAD, False),
        ({"limits": {"work": 149}}, Rule.WORK, True),
        ({"limits": {"work": 120}, "unpaid": {"most": 30, "margin": 120}}, Rule.WORK, False),
        ({"breaks": {"stint": 60, "patterns": [[31]]}}, Rule.STINT, True),
        ({"breaks": {"stint": 60, "patterns": [[15, 30]]}}, Rule.STINT, False),
        ({"rests": {"required": [{"work": 60, "rest": 45}]}}, Rule.REST, False),
        ({"allowances": {"return_to_start": True}}, Rule.RETURN, False),
    ],
)
def test_a_breach_that_other_pieces_might_mend_is_not_called_certain(rules, rule, is_certain):
    uncovered = left_out([piece_of(leg(0, 60, DEPOT), leg(90, 150, MARKET, ISLAND))], **rules)
    assert (uncovered.rule, CERTAIN in uncovered.reason) == (rule, is_certain)


def test_a_piece_that_is_legal_alone_names_the_cap_in_its_way():
    pieces = [piece(0, 60), piece(0, 60, block="B2")]
    capped = left_out(pieces, ((0,),), types=[{"name": "Short", "most": 1}])
    assert capped.rule == Rule.TYPE_CAP
    assert "one duty too many of the type Short, which is capped at 1" in capped.reason
    assert left_out(pieces, ((0,),), types=[{"name": "Short", "most": 2}]).rule == Rule.COVER


@pytest.mark.slow
def test_no_legal_duty_holds_a_piece_of_which_that_is_said():
    claims = 0
    for problem in map(tiny_problem, range(100)):
        if hopeless := {each.piece for each in result_of(problem, ()).uncovered if CERTAIN in each.reason}:
            claims += len(hopeless)
            assert all(hopeless.isdisjoint(duty) for duty in legal_duties(problem))
    assert claims > 10

"""What the planner is told to do about pieces without a driver."""

from duties.charts.obstacles import obstacles_of
from duties.engine.cutting import duty_problem
from duties.engine.rules import Rules
from duties.engine.verify import result_of
from scheduling.engine.schedule import Schedule
from tests.duties.engine.test_cutting import block, town


def test_pieces_are_grouped_by_their_rule_with_the_terminals_or_the_caps_that_would_help():
    blocks = (
        block("trip DA 0 60; trip AB 60 120; trip BA 120 180; trip AD 180 240", "B1"),
        block("pull_out DA 0 10; trip AD 10 120", "B2"),
        block("trip DD 0 30", "B3"),
        block("trip DD 0 36", "B4"),
    )
    rules = Rules(
        name="Tight", breaks={"stint": 100}, types=[{"name": "Split", "split": True}, {"name": "Any", "most": 1}]
    )
    result = result_of(duty_problem(town(), Schedule(blocks), rules, []), ((0,),))
    assert [(finding, advice) for finding, advice, _ in obstacles_of(result)] == [
        (
            "Too much driving between breaks: 2 pieces, with 6.0 h of driving.",
            "Ease that rule, or add relief points. These pieces most often stop at Stop A (2); Stop B (1).",
        ),
        (
            "A cap on a type of duty: 1 piece, with 0.6 h of driving.",
            "Raise a cap that these duties have reached: Any (1).",
        ),
    ]

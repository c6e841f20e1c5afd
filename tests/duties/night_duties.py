"""Duties for the night line, to be worked out on paper."""

from duties.engine.cutting import Cutter
from duties.engine.rules import Allowances, DutyType, Pay, Rules
from duties.engine.verify import result_of
from tests.scheduling.night_line import night_line

RULES = Rules(
    name="Night",
    pay=Pay(guaranteed=100, overtime_after=100, overtime_factor=2),
    allowances=Allowances(sign_on_at_depot=15, sign_off_at_depot=10),
    types=(DutyType(name="Early", signs_on_until=0), DutyType(name="Split", split=True)),
)


def night_duties(**line):
    """Each leg is a piece. D1 works 85 minutes from -00:25, and D2 105 from 00:05.

    B1's last trip has no driver, and D3 pulls it in.
    """
    blocks = night_line(**line)
    cutter = Cutter(blocks.problem, RULES)
    pieces = (piece for block in blocks.schedule.blocks for piece in cutter.cut(block))
    problem = cutter.problem_of(piece._replace(legs=(leg,)) for piece in pieces for leg in piece.legs)
    return result_of(problem, ((0, 1), (2, 3, 4), (6,)), lower_bound=248), blocks

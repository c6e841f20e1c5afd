"""Compiles the kernels that repair duties after a swap."""

import numpy as np

from duties.engine.feedback.staffing import Staffing
from duties.engine.problem import DutyPlace, DutyProblem, Leg, Piece
from duties.engine.rules import Rules
from duties.engine.verify import result_of
from scheduling.engine.schedule import Kind

KERNELS = f"{__name__}:warm_up"


def warm_up() -> None:
    """Gives a toy problem's one block another piece."""
    old, new = (Piece("1", (Leg(Kind.TRIP, 0, 0, 0, end),)) for end in (1800, 3600))
    problem = DutyProblem("toy", (DutyPlace("A", "A"),), np.zeros((1, 1), np.int64), (old,), Rules(name="toy"))
    Staffing.of(result_of(problem, ((0,),)), ["1"]).recut({"1": [new]})

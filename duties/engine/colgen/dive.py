"""Rounds the master LP to duties, by fixing its heaviest columns and pricing again for the pieces that are left."""

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.master import Master

ROUNDS_A_STEP = 5
SURE = 0.8  # the weight from which a column is always fixed
SHARE = 0.03  # of the duties that are left, which a step fixes at least
MOST_EMPTY_STEPS = 10


def dive(master: Master) -> Columns:
    """Returns duties with no piece in common. They may leave some pieces out, or be above a cap."""
    master, fixed, empty_steps = master.copy(), Columns(), 0
    while master.is_open[: master.count].any() and empty_steps < MOST_EMPTY_STEPS and not master.pricer.stopped():
        chosen = _heaviest(master)
        fixed, empty_steps = fixed.plus(chosen), empty_steps + (len(chosen.costs) == 0)
        master.fix(chosen)
        master.generate(ROUNDS_A_STEP)
    return fixed


def _heaviest(master: Master) -> Columns:
    columns, weights = master.columns, master.weights
    chosen, is_taken = np.zeros(len(weights), dtype=bool), np.zeros(master.count, dtype=bool)
    lacking = max(1, int(SHARE * weights.sum()))
    for index in np.argsort(-weights)[: np.count_nonzero(weights)]:
        if lacking <= 0 and weights[index] < SURE:
            break
        pieces = columns.rows[columns.starts[index] : columns.starts[index + 1] - 2]
        if not is_taken[pieces].any():
            chosen[index], is_taken[pieces], lacking = True, True, lacking - 1
    return columns.only(chosen)

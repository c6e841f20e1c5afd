"""The patterns of break as a table of states, so that a kernel follows them all with one look-up."""

import numpy as np

from duties.engine.rules import DrivingBreaks
from turnus.base.arrays import Ints

STINT_ENDS = -1


def pattern_table(breaks: DrivingBreaks) -> Ints:
    """Returns the state after a pause, by the state before it and the pause's whole minutes.

    A state says how far each pattern has come, and a stint starts in state 0. The last column serves all longer pauses.
    """
    lengths = sorted({0, *(length for pattern in breaks.patterns for length in pattern)})
    states = [(0,) * len(breaks.patterns)]
    rows = []
    for state in states:  # the list grows as further states are reached
        row = np.empty(lengths[-1] + 1, dtype=np.int64)
        for pause in lengths:
            after = tuple(done + (pause >= pattern[done]) for done, pattern in zip(state, breaks.patterns, strict=True))
            if any(done == len(pattern) for done, pattern in zip(after, breaks.patterns, strict=True)):
                row[pause:] = STINT_ENDS
                continue
            if after not in states:
                states.append(after)
            row[pause:] = states.index(after)
        rows.append(row)
    return np.array(rows)

"""The delay that a trip is expected to pass on to the next one."""

import math

from scheduling.engine.solution.state import Solution
from turnus.base.jit import inline

NEGLIGIBLE_MEANS = 25  # of slack, beyond which less than a billionth of a delay is left


@inline
def late_minutes(solution: Solution, trip: int, slack: int) -> float:
    """Returns the expected minutes of delay that are left after so many seconds of slack."""
    days = solution.measured_days[trip]
    if days == 0:
        mean = solution.delay_seconds
        return 0.0 if slack > NEGLIGIBLE_MEANS * mean else solution.delay_share * mean / 60 * math.exp(-slack / mean)
    seconds, rank = 0, 0
    while solution.overruns[trip, rank] > slack:
        seconds, rank = seconds + solution.overruns[trip, rank] - slack, rank + 1
    return seconds / (60 * days)

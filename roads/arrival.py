"""When a run arrives. It works from Python and inside kernels."""

from roads.travel import DAY_SECONDS, Travel
from turnus.base.jit import inline


@inline
def arrival_time(travel: Travel, origin: int, destination: int, departure: float) -> float:
    """Returns the arrival in seconds. Speed changes with the period, so leaving later never arrives earlier."""
    periods = len(travel.period_starts)
    if periods == 1:
        return departure + travel.seconds[0, origin, destination]
    midnight, period = departure // DAY_SECONDS * DAY_SECONDS, periods - 1
    while midnight + travel.period_starts[period] > departure:
        period -= 1
    moment, share_left = departure, 1.0
    while True:
        whole_run = travel.seconds[period, origin, destination]
        period += 1
        if period == periods:
            midnight, period = midnight + DAY_SECONDS, 0
        period_end = midnight + travel.period_starts[period]
        if moment + share_left * whole_run <= period_end:
            return moment + share_left * whole_run
        moment, share_left = period_end, share_left - (period_end - moment) / whole_run

"""When a route leaves the depot. It works from Python and inside kernels."""

from roads.arrival import arrival_time
from roads.travel import DAY_SECONDS, Travel
from routing.vrp.kernels.model import Model
from turnus.base.arrays import Ints
from turnus.base.jit import inline, step

NEVER = -1e18


@inline
def latest_departure(travel: Travel, origin: int, destination: int, arrival: float) -> float:
    """Returns the latest departure that arrives by `arrival`. It is the inverse of `arrival_time`."""
    last = len(travel.period_starts) - 1
    if last == 0:
        return arrival - travel.seconds[0, origin, destination]
    midnight, period = arrival // DAY_SECONDS * DAY_SECONDS, last
    while midnight + travel.period_starts[period] > arrival:
        period -= 1
    moment, share_left = arrival, 1.0
    while True:
        whole_run, period_start = travel.seconds[period, origin, destination], midnight + travel.period_starts[period]
        if moment - share_left * whole_run >= period_start:
            return moment - share_left * whole_run
        moment, share_left = period_start, share_left - (moment - period_start) / whole_run
        period -= 1
        if period < 0:
            midnight, period = midnight - DAY_SECONDS, last


@step
def departure_time(model: Model, path: Ints, size: int) -> float:
    """Returns the latest departure that is back as early as possible, or NEVER if the route is invalid.

    `path` is the depot, `size` stops and the depot. A route that would last too long is tried again from the start of
    each later period, when roads may be clearer.
    """
    travel = model.travel
    for period in range(len(travel.period_starts)):
        if period > 0 and travel.period_starts[period] <= model.opens[0]:
            continue
        earliest = back = max(model.opens[0], travel.period_starts[period])
        for position in range(1, size + 2):
            place = path[position]
            back = max(arrival_time(travel, path[position - 1], place, back), model.opens[place])
            if back > model.closes[place]:
                return NEVER
            back += model.service[place]
        leaves = back
        for position in range(size, -1, -1):
            place = path[position]
            leaves = latest_departure(travel, place, path[position + 1], leaves) - model.service[place]
            leaves = min(leaves, model.closes[place])
        if back - leaves <= model.longest:
            return max(leaves, earliest)
    return NEVER

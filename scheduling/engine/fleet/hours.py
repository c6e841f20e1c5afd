"""The part of a gap in which a charger is open."""

from scheduling.engine.fleet.state import FAR
from scheduling.engine.opening import DAY
from turnus.jit import Records, step

DEPOT_GAP_SECONDS = 8 * 3600  # a bus does not leave its depot the day before, or stay out all night, for an opening


@step
def while_open(site: Records, earliest: int, latest: int) -> tuple[int, int]:
    """The longest open stretch of the window, which may be empty."""
    if earliest < -FAR // 2 and latest > FAR // 2:
        return 0, 0  # a block without trips
    if earliest < -FAR // 2:
        earliest = latest - DEPOT_GAP_SECONDS
    if latest > FAR // 2:
        latest = earliest + DEPOT_GAP_SECONDS
    start = end = earliest
    for day in range(earliest // DAY - 1, latest // DAY + 1):
        for period in range(site.periods):
            opens = max(day * DAY + site.hours[period, 0], earliest)
            closes = min(day * DAY + site.hours[period, 1], latest)
            if closes - opens > end - start:
                start, end = opens, closes
    return start, end

"""The part of a gap in which a charger is open."""

from scheduling.engine.solution.state import FAR
from turnus.base.clock import DAY
from turnus.base.jit import Records, step

# A bus does not leave its depot the evening before, or stay out all night, to catch a charger while it is open.
MOST_WAIT_SECONDS = 3600


@step
def while_open(site: Records, earliest: int, latest: int) -> tuple[int, int]:
    """Returns the longest stretch of the window in which the charger is open, which may be empty."""
    is_first_gap, is_last_gap = earliest < -FAR // 2, latest > FAR // 2
    if is_first_gap and is_last_gap:
        return 0, 0  # a block without trips
    earliest, latest = (latest - DAY if is_first_gap else earliest), (earliest + DAY if is_last_gap else latest)
    start = end = earliest
    for day in range(earliest // DAY - 1, latest // DAY + 1):
        for period in range(site.periods):
            opens = max(day * DAY + site.hours[period, 0], earliest)
            closes = min(day * DAY + site.hours[period, 1], latest)
            wait = (latest - closes) * is_first_gap + (opens - earliest) * is_last_gap
            if closes - opens > end - start and wait <= MOST_WAIT_SECONDS:
                start, end = opens, closes
    return start, end

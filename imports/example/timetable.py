"""When Wrenford's buses leave. Times are minutes since midnight."""

from collections.abc import Iterator, Sequence

from imports.example.network import Route

# The days of each service, Monday first, and its first and last departures.
SERVICES = {
    "weekday": ("1111100", 5 * 60 + 30, 22 * 60),
    "saturday": ("0000010", 7 * 60, 22 * 60),
    "sunday": ("0000001", 8 * 60, 20 * 60),
}

_PEAKS = (range(6 * 60 + 30, 8 * 60 + 30), range(15 * 60, 17 * 60 + 30))
_EVENING = 18 * 60 + 30


def departures(route: Route, service: str, offset: int) -> Iterator[int]:
    """`offset` keeps the routes from all leaving in the same minute."""
    _, minute, last = SERVICES[service]
    while minute + offset <= last:
        yield minute + offset
        minute += _headway(route, service, minute)


def block_ids(route: Route, service: str, starts: Sequence[int], round_trip: int) -> Iterator[str]:
    """Today's diesel blocks: each round trip goes to the route's first free bus, so the last run only in the peaks."""
    free_at: dict[int, int] = {}
    for start in starts:
        bus = next((bus for bus, minute in free_at.items() if minute <= start), len(free_at) + 1)
        free_at[bus] = start + round_trip
        yield f"{route.number}{bus:02d}" + ("" if service == "weekday" else f"-{service[:3]}")


def _headway(route: Route, service: str, minute: int) -> int:
    if service == "sunday" or minute >= _EVENING:
        return 2 * route.day_minutes
    in_peak = service == "weekday" and any(minute in peak for peak in _PEAKS)
    return route.peak_minutes if in_peak else route.day_minutes

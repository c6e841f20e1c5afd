"""Which of a day's trips the feed's links join."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pandas as pd

from imports.gtfs.transfers import Link

_LONGEST_FREQUENCY_WAIT = 3600  # seconds; a later departure belongs to another period of service


class DayLinks(NamedTuple):
    next: dict[str, str]  # no trip is named twice, and each departs later than the one before it
    left_out: list[str]  # for each link that cannot hold, a clause that says why


class _Run(NamedTuple):
    departure: int
    arrival: int
    trip_id: str


def links_among(trips: pd.DataFrame, links: Sequence[Link]) -> DayLinks:
    """Returns the links that have both ends among these trips. Of two that share an end, the shorter wait wins."""
    runs = defaultdict(list)
    for source, *run in trips[["source_trip_id", "departure", "arrival", "trip_id"]].itertuples(index=False):
        runs[source].append(_Run(*run))
    found = DayLinks({}, [])
    candidates = []
    for first, second in links:
        if first not in runs or second not in runs:
            continue
        before, after = runs[first][0], runs[second][0]
        if (before.trip_id, after.trip_id) != (first, second):
            candidates += [(*pair, False) for pair in _departures_in_turn(runs[first], sorted(runs[second]))]
        elif after.departure > before.departure:
            candidates.append((before, after, True))
        else:
            found.left_out.append(f"{first!r} is linked to {second!r}, which departs no later on this service day")

    previous: dict[str, str] = {}
    for before, after, is_named in sorted(candidates, key=lambda pair: abs(pair[1].departure - pair[0].arrival)):
        first, second = before.trip_id, after.trip_id
        if first not in found.next and second not in previous:
            found.next[first], previous[second] = second, first
        elif is_named and first in found.next:
            found.left_out.append(f"{first!r} is linked to {second!r}, but goes on as {found.next[first]!r}")
        elif is_named:
            found.left_out.append(f"{first!r} is linked to {second!r}, which follows {previous[second]!r}")
    return found


def _departures_in_turn(firsts: Sequence[_Run], seconds: Sequence[_Run]) -> Iterator[tuple[_Run, _Run]]:
    """Pairs each run of a frequency-based link with the first departure after its arrival."""
    for before in firsts:
        at = bisect_left(seconds, before.arrival, key=lambda run: run.departure)
        if at < len(seconds) and seconds[at].departure - before.arrival <= _LONGEST_FREQUENCY_WAIT:
            yield before, seconds[at]

"""Which of a feed's waits at first and last stops belong to its trips, and so keep their buses."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from imports.gtfs.day_links import links_among
from imports.gtfs.feed_data import Timetable
from imports.gtfs.waits import Wait
from scheduling.deadheads import Warn
from turnus.base.arrays import Ints

LONGEST_WAIT = 2 * 3600  # seconds; a longer one is a placeholder, such as an arrival at 00:00:00


def trip_waits(timetable: Timetable, warn: Warn) -> tuple[Ints, Ints]:
    """Returns the seconds by which each trip starts before its passengers leave, and ends after they arrive.

    A layover that the feed writes into two trips of one bus belongs to neither, and stays time between them.
    """
    trips = timetable.trips
    if not timetable.waits:
        return np.zeros(len(trips), dtype=np.int64), np.zeros(len(trips), dtype=np.int64)
    waits = np.array([timetable.waits.get(source, Wait()) for source in trips["source_trip_id"]], dtype=np.int64)
    if len(absurd := np.flatnonzero((waits > LONGEST_WAIT).any(axis=1))):
        warn(
            f"Waits of over {LONGEST_WAIT // 3600} hours at a trip's first or last stop do not keep its bus "
            f"({len(absurd):,}, such as {waits[absurd[0]].max() // 60:,} min of {trips['trip_id'].iloc[absurd[0]]!r})."
        )
        waits[waits > LONGEST_WAIT] = 0
    before, after = waits.T
    starts, ends = trips["departure"].to_numpy() - before, trips["arrival"].to_numpy() + after
    for first, second in _successions(timetable):
        if ends[first] > starts[second]:
            after[first] = before[second] = 0
    for firsts, seconds in _repeated_calls(timetable, starts, ends):
        after[firsts] = before[seconds] = 0
    return before, after


def _successions(timetable: Timetable) -> Iterator[tuple[int, int]]:
    """Yields the positions of trips that the feed gives to one bus in turn, by block_id or by transfers.txt."""
    trips, blocks = timetable.trips, defaultdict(list)
    for trip, block in enumerate(timetable.blocks()):
        if block:
            blocks[block].append(trip)
    for members in blocks.values():
        yield from pairwise(members)
    position = {trip_id: trip for trip, trip_id in enumerate(trips["trip_id"])}
    for first, second in links_among(trips, timetable.links).next.items():
        yield position[first], position[second]


def _repeated_calls(timetable: Timetable, starts: Ints, ends: Ints) -> Iterator[tuple[list[int], list[int]]]:
    """Yields trips that end with one wait at one place, and the trips that begin with the very same."""
    trips, ending, beginning = timetable.trips, defaultdict(list), defaultdict(list)
    for trip, call in enumerate(zip(trips["to_place"], trips["arrival"], ends.tolist(), strict=True)):
        ending[call].append(trip)
    for trip, call in enumerate(zip(trips["from_place"], starts.tolist(), trips["departure"], strict=True)):
        beginning[call].append(trip)
    return ((ending[call], beginning[call]) for call in ending.keys() & beginning.keys())

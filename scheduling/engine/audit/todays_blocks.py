"""The blocks as the feed has them, and the places where they cannot be driven."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from scheduling.engine.audit.findings import Clash
from scheduling.engine.audit.wording import minutes
from scheduling.engine.problem import Problem


class TodaysBlock(NamedTuple):
    id: str
    trips: tuple[int, ...]
    clashes: tuple[Clash, ...]


def todays_blocks(problem: Problem) -> list[TodaysBlock]:
    """For a problem whose trips are in order of departure."""
    members = defaultdict(list)
    for trip, block_id in enumerate(problem.trips.blocks):
        if block_id:
            members[block_id].append(trip)
    return [TodaysBlock(name, tuple(trips), tuple(_clashes(problem, trips))) for name, trips in members.items()]


def _clashes(problem: Problem, block: list[int]) -> Iterator[Clash]:
    trips = problem.trips
    for first, second in pairwise(block):
        if problem.can_follow(first, second):
            continue
        here, there = trips.destination.item(first), trips.origin.item(second)
        between = trips.departure.item(second) - trips.arrival.item(first)
        deadhead = problem.deadhead_seconds.item(here, there)
        one, other = trips.ids[first], trips.ids[second]
        if between < 0:
            reason = f"trip {other} departs {minutes(-between)} before trip {one} arrives"
        else:
            reason = f"trips {one} and {other} are {minutes(between)} apart, but {_needs(problem, first, there)}"
        yield Clash(
            trip_id=one,
            next_trip_id=other,
            time=trips.departure.item(second),
            seconds_between=between,
            deadhead_seconds=deadhead,
            reason=reason,
        )


def _needs(problem: Problem, trip: int, there: int) -> str:
    needs, here = [], problem.trips.destination.item(trip)
    if seconds := problem.deadhead_seconds.item(here, there):
        way = f"from {problem.places[here].name} to {problem.places[there].name}"
        needs.append(f"the deadhead of {problem.deadhead_km[here, there]:.1f} km {way} takes {minutes(seconds)}")
    if layover := problem.ready.item(trip) - problem.trips.arrival.item(trip):
        needs.append(f"the layover is {minutes(layover)}")
    return " and ".join(needs)

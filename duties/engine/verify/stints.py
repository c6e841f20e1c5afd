"""Driving between breaks."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from duties.engine.problem import Leg
from duties.engine.rules import DrivingBreaks
from duties.engine.verify.pauses import Pause


class Stint(NamedTuple):
    driving: int
    start: int
    end: int


def stints_of(breaks: DrivingBreaks, first: Leg, pauses: Sequence[Pause]) -> Iterator[Stint]:
    """Yields the stints of the legs from `first` on. Each ends with the pause that completes a pattern."""
    driving, start, end = first.driving, first.start, first.end
    owed = breaks.patterns
    for pause in pauses:
        length = pause.gap if breaks.travel_counts else pause.free
        owed = tuple(pattern[1:] if length >= pattern[0] * 60 else pattern for pattern in owed)
        if not all(owed):
            yield Stint(driving, start, end)
            driving, start, owed = 0, pause.after.start, breaks.patterns
        driving, end = driving + pause.after.driving, pause.after.end
    yield Stint(driving, start, end)

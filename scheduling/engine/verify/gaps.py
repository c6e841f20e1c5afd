"""What a bus does between its trips: how long it stands at least and at most, and where it stops."""

import math
from collections import Counter

from scheduling.engine.schedule import EMPTY_RUNS, Block
from scheduling.engine.verify.kinds import CHARGE, PARK, TRIP
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.recovery import recovery_times
from scheduling.engine.verify.violation import Faults


class GapRules:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup, self._recovery = lookup, recovery_times(lookup)
        self._longest: dict[str, int] = {}  # seconds, at the places that have a limit
        if (rule := lookup.problem.settings.longest_stand) is not None:
            if rule.minutes is not None:
                self._longest = dict.fromkeys(lookup.places, round(60 * rule.minutes))
            for name, minutes in rule.places.items():
                self._longest |= dict.fromkeys(lookup.places_called(name), round(60 * minutes))

    def faults(self, block: Block) -> Faults:
        yield from self._short_layovers(block)
        yield from _second_stops(block)
        if self._longest:
            yield from self._long_stands(block)

    def _short_layovers(self, block: Block) -> Faults:
        ready: int | None = None
        for sequence, activity in enumerate(block.activities, 1):
            if activity.kind == TRIP:
                if ready is not None and activity.start < ready:
                    yield sequence, f"the layover is {ready - activity.start} s too short"
                ready = activity.end + self._recovery[self._lookup.trips[activity.trip_id].number]
            elif ready is not None and activity.kind in EMPTY_RUNS:
                ready += self._lookup.deadhead_seconds(activity)

    def _long_stands(self, block: Block) -> Faults:
        """Yields a fault for each gap in which all the standing away from the depot exceeds a limit of one place."""
        depot, now = block.activities[0].from_place, block.activities[0].start
        stood: Counter[str] = Counter()
        for sequence, activity in enumerate(block.activities, 1):
            stood[activity.from_place] += activity.start - now
            now = activity.end
            if activity.kind != TRIP:  # driving slowly is no way round the rule
                driving = self._lookup.deadhead_seconds(activity) if activity.kind in EMPTY_RUNS else 0
                stood[activity.to_place] += activity.end - activity.start - driving
            if activity.kind == TRIP or sequence == len(block.activities):
                away = {place: seconds for place, seconds in stood.items() if seconds > 0 and place != depot}
                limit, place = min(((self._longest.get(place, math.inf), place) for place in away), default=(0, ""))
                if (total := sum(away.values())) > limit:
                    yield sequence, f"follows {total} s of standing, but the longest stand at {place} is {limit} s"
                stood.clear()


def _second_stops(block: Block) -> Faults:
    stopped_at: str | None = None
    for sequence, activity in enumerate(block.activities, 1):
        if activity.kind == TRIP:
            stopped_at = None
        elif activity.kind in (CHARGE, PARK):
            if stopped_at not in (None, activity.from_place):
                yield sequence, f"{'parks' if activity.kind == PARK else 'charges'} at a second place in one gap"
            stopped_at = activity.from_place

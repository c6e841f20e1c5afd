"""Adding charging events to a sequence of trips (thesis figure 4.6), and giving back those that it does not need."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from itertools import groupby, pairwise

from scheduling.engine.methods.colgen.thesis_pricing.energy import Attempt, Bus, Leg, kwh_below_full
from scheduling.engine.methods.events import DEPOT
from turnus.base.arrays import Flags

FREE = 1e-9  # a dual this near to zero is the rounding of the master


class Insertion:
    """Charges a bus in the free events only: those that are open and cost nothing at the present prices."""

    def __init__(self, bus: Bus, free: Flags) -> None:
        self.bus = bus
        self._free = free.tolist()
        self._direct = cache(bus.leg)
        self._charging = cache(self._charging_legs)

    def __call__(self, trips: Sequence[int]) -> Attempt:
        """Works back from each shortfall, a gap at a time, until it is cured or the pull-out is passed."""
        legs = [self._direct(*ends) for ends in pairwise((DEPOT, *trips, DEPOT))]
        while (short := self.bus.shortfall(legs)) is not None:
            if not any(self._charge(legs, gap, short) for gap in range(short, -1, -1) if not legs[gap].events):
                break
        return Attempt(self.bus, legs, short)

    def _charge(self, legs: list[Leg], gap: int, short: int) -> bool:
        """Fills a gap with the first run of events that gets the bus through leg `short`, or else with the best."""
        direct = legs[gap]
        options = self._charging(direct.before, direct.after)
        if not options:
            return False
        for option in options:
            legs[gap] = option
            if self.bus.shortfall(legs[: short + 1]) is None:
                return True
        legs[gap] = min(direct, *options, key=lambda leg: kwh_below_full([*legs[:gap], leg]))
        return False

    def _charging_legs(self, before: int, after: int) -> list[Leg]:
        """A leg for each unbroken run of free events between two trips."""
        events, legs = self.bus.events, []
        for charger, (low, high) in enumerate(pairwise(events.offsets.tolist())):
            first = low if before == DEPOT else events.first_after.item(charger, before)
            stop = high if after == DEPOT else events.last_before.item(charger, after) + 1
            for free, group in groupby(range(first, stop), self._free.__getitem__):
                if free:
                    run = list(group)
                    legs.append(self.bus.leg(before, after, range(run[0], run[-1] + 1)))
        return legs


def release_spare_events(bus: Bus, legs: Sequence[Leg]) -> list[Leg]:
    """Ends each session as early as the block allows. Free events cost nothing now, but other buses will want them."""
    legs = list(legs)
    for gap, leg in enumerate(legs):
        if leg.events:
            legs[gap] = _shortest_stay(bus, legs, gap)
    return legs


def _shortest_stay(bus: Bus, legs: Sequence[Leg], gap: int) -> Leg:
    leg = legs[gap]

    def keeping(count: int) -> Leg:
        return bus.leg(leg.before, leg.after, leg.events[:count])

    def suffices(count: int) -> bool:
        return bus.shortfall([*legs[:gap], keeping(count), *legs[gap + 1 :]]) is None

    # A deadhead matrix may make the way past a charger the shorter one, and then the stop is worth keeping.
    if keeping(0).kwh_onward <= leg.kwh_to_plug + leg.kwh_onward and suffices(0):
        return keeping(0)
    return keeping(bisect_left(range(len(leg.events)), True, lo=1, key=suffices))

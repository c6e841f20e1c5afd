"""The energy check: a bus starts full and charges all it can in the events that it holds."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scheduling.engine.methods.colgen.pricing import Pricing
from scheduling.engine.methods.events import DEPOT

SLACK_KWH = 1e-6
NO_EVENTS = range(0)


class Leg(NamedTuple):
    """A gap of a block with the trip that ends it."""

    before: int  # a trip, or DEPOT
    after: int
    events: range  # held in the gap
    kwh_to_plug: float
    gain_kwh: float
    kwh_onward: float  # to the end of the trip, or to the depot


class Bus:
    """What driving and charging do to the battery of a bus from one depot."""

    def __init__(self, pricing: Pricing, depot: int) -> None:
        self.problem, self.events, self.depot = pricing.problem, pricing.events, depot
        trips, bus = self.problem.trips, self.problem.bus
        home = self.problem.depots[depot].place  # last in each list, so that DEPOT indexes it
        self._origin = [*trips.origin.tolist(), home]
        self._destination = [*trips.destination.tolist(), home]
        self._trip_km = [*trips.km.tolist(), 0.0]
        self._kwh_per_km, self._usable_kwh = bus.kwh_per_km, bus.usable_kwh

    def leg(self, before: int, after: int, held: range = NO_EVENTS) -> Leg:
        start, end = self._destination[before], self._origin[after]
        km, events = self.problem.deadhead_km.item, self.events
        km_to_plug = gain = 0.0
        if held:
            charger, unplugged = events.charger.item(held[0]), events.end.item(held[-1])
            if after != DEPOT:
                unplugged = min(unplugged, events.leave_by.item(charger, after))
            gain = (unplugged - events.start.item(held[0])) * events.kwh_per_second.item(held[0])
            site = self.problem.chargers[charger].place
            km_to_plug, start = km(start, site), site
        km_onward = km(start, end) + self._trip_km[after]
        return Leg(before, after, held, km_to_plug * self._kwh_per_km, gain, km_onward * self._kwh_per_km)

    def legs(self, path: Iterable[int]) -> list[Leg]:
        count = len(self.problem.trips)
        legs, before, held = [], DEPOT, NO_EVENTS
        for node in (*path, DEPOT):
            if node >= count:
                held = range(held.start if held else node - count, node - count + 1)
            else:
                legs.append(self.leg(before, node, held))
                before, held = node, NO_EVENTS
        return legs

    def path(self, legs: Iterable[Leg]) -> tuple[int, ...]:
        count = len(self.problem.trips)
        return tuple(node for leg in legs for node in (*(count + event for event in leg.events), leg.after))[:-1]

    def shortfall(self, legs: Sequence[Leg]) -> int | None:
        """The first leg on which the battery runs out, or None if the bus gets home."""
        used, most = 0.0, self._usable_kwh + SLACK_KWH
        for index, (_, _, _, to_plug, gain, onward) in enumerate(legs):
            at_plug = used + to_plug
            used = (at_plug - gain if at_plug > gain else 0.0) + onward
            if at_plug > most or used > most:
                return index
        return None


class Attempt(NamedTuple):
    """A candidate block and the outcome of its energy check."""

    bus: Bus
    legs: list[Leg]
    short: int | None  # the first leg on which the battery runs out


def kwh_below_full(legs: Iterable[Leg]) -> float:
    """What the battery lacks after these legs, however low it would have had to go on the way."""
    used = 0.0
    for leg in legs:
        used = max(used + leg.kwh_to_plug - leg.gain_kwh, 0.0) + leg.kwh_onward
    return used

"""Cuts a column down to what diving has left open. This is how a trip covered twice leaves one of its blocks."""

from collections.abc import Iterator
from itertools import groupby

from scheduling.engine.methods.colgen.pricing import Column, Pricing
from scheduling.engine.methods.events import held_events
from scheduling.engine.solution.plan import PlannedBlock
from turnus.base.arrays import Flags

ROUNDING_KWH = 1e-6


def path_of(pricing: Pricing, block: PlannedBlock) -> list[int]:
    """The block's trips, and the events that its sessions overlap."""
    count, path = len(pricing.problem.trips), list(block.trips)
    for session in reversed(block.sessions):
        path[session.gap : session.gap] = [count + event for event in held_events(pricing.events, session)]
    return path


def trimmed(pricing: Pricing, column: Column, open_nodes: Flags) -> Column | None:
    """The column without its closed nodes, and without any trip that is then out of reach. None if it strands."""
    bus = _Bus(pricing, column.depot)
    count = len(pricing.problem.trips)
    passed: list[int] = []  # the open events since the last trip kept
    for node in column.path:
        if open_nodes[node] and node >= count:
            passed.append(node - count)
        elif open_nodes[node] and bus.go_on(passed, node):
            passed = []
    if bus.last_trip is None or not bus.go_on(passed, None):
        return None
    return pricing.column(bus.path, column.depot)


class _Bus:
    def __init__(self, pricing: Pricing, depot: int) -> None:
        self.problem, self.events = pricing.problem, pricing.events
        self.place = self.home = self.problem.depots[depot].place
        self.type = self.problem.bus
        self.kwh = self.type.usable_kwh
        self.last_trip: int | None = None
        self.path: list[int] = []

    def go_on(self, passed: list[int], trip: int | None) -> bool:
        """Serves the trip, or pulls in, after whichever session among these events leaves the most energy."""
        trips = self.problem.trips
        target = self.home if trip is None else trips.origin.item(trip)
        if trip is not None and self.last_trip is not None and not self.problem.can_follow(self.last_trip, trip):
            return False
        ways: list[tuple[float, list[int]]] = [(self.kwh - self._kwh(self.place, target), [])]
        ways += [(self._kwh_after(session, trip, target), session) for session in self._sessions(passed, trip)]
        kwh, session = max(ways, key=lambda way: way[0])
        kwh -= 0.0 if trip is None else trips.km[trip] * self.type.kwh_per_km
        if kwh < -ROUNDING_KWH:
            return False
        self.path += [len(trips) + event for event in session]
        if trip is not None:
            self.path.append(trip)
            self.kwh, self.place, self.last_trip = kwh, trips.destination.item(trip), trip
        return True

    def _sessions(self, passed: list[int], trip: int | None) -> Iterator[list[int]]:
        """The runs of consecutive events that lie within the gap."""
        events = self.events
        within = [
            event
            for event in passed
            if (self.last_trip is None or event >= events.first_after[events.charger[event], self.last_trip])
            and (trip is None or event <= events.last_before[events.charger[event], trip])
        ]
        for _, run in groupby(enumerate(within), lambda item: (item[1] - item[0], events.charger[item[1]])):
            yield [event for _, event in run]

    def _kwh_after(self, session: list[int], trip: int | None, target: int) -> float:
        events, charger = self.events, self.events.charger[session[0]]
        site = self.problem.chargers[charger].place
        kwh = self.kwh - self._kwh(self.place, site)
        if kwh < -ROUNDING_KWH:
            return kwh
        end = events.end[session[-1]] if trip is None else min(events.end[session[-1]], events.leave_by[charger, trip])
        gain = float((end - events.start[session[0]]) * events.kwh_per_second[session[0]])
        return min(kwh + gain, self.type.usable_kwh) - self._kwh(site, target)

    def _kwh(self, origin: int, destination: int) -> float:
        return self.problem.deadhead_km.item(origin, destination) * self.type.kwh_per_km

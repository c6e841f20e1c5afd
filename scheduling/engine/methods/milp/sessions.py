"""Arcs that stand for a whole gap, with or without a charging session. They need no nodes for events or plugs."""

from scheduling.engine.methods.events import DEPOT
from scheduling.engine.methods.milp.network import Arc, Network, Node


class Gap:
    """Between two trips, or between a trip and the depot."""

    def __init__(self, network: Network, depot: int, first: int, second: int) -> None:
        self.problem, self.events = network.problem, network.events
        self.first, self.second = first, second
        self.ends = Node(first, depot), Node(second, depot)
        home, trips = self.problem.depots[depot].place, self.problem.trips
        self.origin = home if first == DEPOT else trips.destination.item(first)
        self.destination = home if second == DEPOT else trips.origin.item(second)
        self.km = self.problem.deadhead_km.item(self.origin, self.destination)
        self.bus = self.problem.bus

    def direct(self) -> Arc:
        return Arc(*self.ends, self.km, 0.0, 0.0, self.km * self.bus.kwh_per_km)

    def window(self, charger: int) -> range:
        """The events that a bus can hold in this gap."""
        events = self.events
        start, stop = events.offsets[charger : charger + 2].tolist()
        return range(
            start if self.first == DEPOT else events.first_after.item(charger, self.first),
            stop if self.second == DEPOT else events.last_before.item(charger, self.second) + 1,
        )

    def charging(self, held: range) -> list[Arc]:
        """The arc that holds these events, unless going direct is as good in every way."""
        if not held:
            return []
        events, charger = self.events, self.events.charger.item(held[0])
        place, per_km = self.problem.chargers[charger].place, self.bus.kwh_per_km
        there = self.problem.deadhead_km.item(self.origin, place)
        onward = self.problem.deadhead_km.item(place, self.destination)
        end = events.end.item(held[-1])
        if self.second != DEPOT:
            end = min(end, events.leave_by.item(charger, self.second))
        gain = min((end - events.start.item(held[0])) * events.kwh_per_second.item(held[0]), self.bus.usable_kwh)
        detour = there + onward - self.km
        if detour >= 0 and gain <= detour * per_km:
            return []
        if (self.first == DEPOT and onward >= self.km) or (self.second == DEPOT and there >= self.km):
            return []
        return [Arc(*self.ends, there + onward, there * per_km, gain, onward * per_km, held)]

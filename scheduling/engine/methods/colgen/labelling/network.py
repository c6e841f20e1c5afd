"""The charging-event model laid out on timelines, so that no pairs of trips or of events are listed.

A bus is at one of these stations: at a trip's origin in time for it (`due`), at a trip's destination since it
arrived (`arrived`), at a charger by the start of an event (`queued`), on a plug as the event starts (`plugged`),
or off the plug by its end (`unplugged`). Waiting arcs join the stations of one kind at one place.
"""

from typing import Any, NamedTuple

import numpy as np

from scheduling.engine.methods.colgen.pricing import Pricing
from turnus.base.arrays import Flags, Floats, Ints

NO_NODE = -1


class Network(NamedTuple):
    """Arcs in order of their heads. Station 0 is the pull-out, the last is the pull-in, and arcs lead upwards."""

    first_arc: Ints  # into each station, and one more for the end
    tail: Ints
    node: Ints  # the trip served or the event held along the arc
    km: Floats  # empty
    gain_kwh: Floats  # first gained, as far as the battery has room
    kwh: Floats  # then used


def network_of(pricing: Pricing, open_nodes: Flags, depot: int) -> Network:
    layout = _Layout(pricing, open_nodes, depot)
    layout.add_trips()
    layout.add_deadheads()
    for charger in range(len(pricing.problem.chargers)):
        layout.add_charger(charger)
    return layout.network()


class _Layout:
    def __init__(self, pricing: Pricing, open_nodes: Flags, depot: int) -> None:
        self.problem, self.events, self.open = pricing.problem, pricing.events, open_nodes
        self.home = self.problem.depots[depot].place
        self.served = np.flatnonzero(open_nodes[: len(self.problem.trips)])
        self.trips = self.problem.trips.take(self.served)
        self.due, self.arrived, self.queued, self.plugged, self.unplugged = self._stations()
        self.pull_in = 1 + 2 * len(self.served) + 3 * len(self.events.start)
        self.by_origin = np.argsort(self.trips.origin, kind="stable")
        self.opens_timeline = np.diff(self.trips.origin[self.by_origin], prepend=-1) != 0
        self.groups: list[tuple[Any, ...]] = []

    def _stations(self) -> list[Ints]:
        """Numbered by time. Within a second, a trip that takes no time comes between arrivals and departures."""
        trips, events = self.trips, self.events
        instant = trips.arrival == trips.departure
        moments = [
            8 * trips.departure + np.where(instant, 1, 3),
            8 * trips.arrival + np.where(instant, 2, 0),
            8 * events.start + 4,
            8 * events.start + 5,
            8 * events.end,
        ]
        order = np.argsort(np.concatenate(moments), kind="stable")
        numbers = np.empty_like(order)
        numbers[order] = np.arange(1, len(order) + 1)
        return np.split(numbers, np.cumsum([len(kind) for kind in moments[:-1]]))

    def _add(self, tail: Any, head: Any, km: Any = 0.0, node: Any = NO_NODE, gain: Any = 0.0, run: Any = 0.0) -> None:
        """`km` is run empty, and `run` in service."""
        self.groups.append((head, tail, node, km, gain, (km + run) * self.problem.bus.kwh_per_km))

    def add_trips(self) -> None:
        trips, km = self.trips, self.problem.deadhead_km
        first, later = self.by_origin[self.opens_timeline], np.flatnonzero(~self.opens_timeline)
        self._add(0, self.due[first], km[self.home, trips.origin[first]])
        self._add(self.due[self.by_origin[later - 1]], self.due[self.by_origin[later]])
        self._add(self.due, self.arrived, node=self.served, run=trips.km)
        self._add(
            self.due, np.full_like(self.due, self.pull_in), km[trips.destination, self.home], self.served, run=trips.km
        )

    def add_deadheads(self) -> None:
        """To each departure from the last arrival that reaches it, unless that reaches the departure before."""
        problem, trips = self.problem, self.trips
        origins, due = trips.origin[self.by_origin], self.due[self.by_origin]
        departures, ready = trips.departure[self.by_origin], problem.ready[self.served]
        for place in np.unique(trips.destination):
            arrivals = np.flatnonzero(trips.destination == place)
            arrivals = arrivals[np.argsort(self.arrived[arrivals])]
            arrived = self.arrived[arrivals]
            self._add(arrived[:-1], arrived[1:])
            latest = departures - problem.deadhead_seconds[place, origins]
            # A station also holds the buses that arrived before, so it is ready when all of them are.
            last = np.searchsorted(np.maximum.accumulate(ready[arrivals]), latest, side="right") - 1
            last -= arrivals[last] == self.by_origin  # a trip that takes no time does not follow itself
            new = (last >= 0) & (self.opens_timeline | (np.diff(last, prepend=-1) != 0))
            self._add(arrived[last[new]], due[new], problem.deadhead_km[place, origins[new]])

    def add_charger(self, charger: int) -> None:
        events, trips, km = self.events, self.trips, self.problem.deadhead_km
        place, count = self.problem.chargers[charger].place, len(self.problem.trips)
        low, high = events.offsets[charger : charger + 2]
        own = np.arange(low, high)
        free = own[self.open[count + own]]
        stays = free[free < high - 1]
        whole = (events.end - events.start) * events.kwh_per_second
        self._add(0, self.queued[[low]], km[self.home, place])
        self._add(self.queued[own[:-1]], self.queued[own[1:]])
        self._add(self.arrived, self.queued[events.first_after[charger, self.served]], km[trips.destination, place])
        self._add(self.queued[free], self.plugged[free])
        self._add(self.plugged[stays], self.plugged[stays + 1], node=count + stays, gain=whole[stays])
        self._add(self.unplugged[own[:-1]], self.unplugged[own[1:]])
        self._add(self.plugged[free], self.unplugged[free], node=count + free, gain=whole[free])
        self._add(self.unplugged[high - 1], np.array([self.pull_in]), km[place, self.home])
        last, onward = events.last_before[charger, self.served], km[place, trips.origin]
        earlier, cut = last > low, (last >= low) & self.open[count + last]
        self._add(self.unplugged[last[earlier] - 1], self.due[earlier], onward[earlier])
        seconds = np.minimum(events.end[last], events.leave_by[charger, self.served]) - events.start[last]
        partly = seconds * events.kwh_per_second[last]
        self._add(self.plugged[last[cut]], self.due[cut], onward[cut], count + last[cut], partly[cut])

    def network(self) -> Network:
        ends = np.cumsum([len(group[0]) for group in self.groups]).tolist()
        columns = [np.empty(ends[-1], dtype) for dtype in (np.int64,) * 3 + (np.float64,) * 3]
        for group, start, end in zip(self.groups, [0, *ends], ends, strict=False):
            for column, values in zip(columns, group, strict=True):
                column[start:end] = values
        order = np.argsort(columns[0], kind="stable")
        head, *rest = (column[order] for column in columns)
        return Network(np.searchsorted(head, np.arange(self.pull_in + 2)), *rest)

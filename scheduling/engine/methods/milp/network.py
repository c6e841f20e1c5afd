"""The graph that a formulation is written on. A bus's energy is counted from the battery's floor."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from scheduling.engine.methods.events import DEPOT, Events, all_arcs, block_of
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import PlannedBlock


class Node(NamedTuple):
    """At most one bus passes a node, so each depot has its own copy of a trip, and of an event for each plug."""

    # Among the model's nodes: the trips, then the events.
    index: int  # type: ignore[assignment]
    depot: int
    plug: int = 0


class Arc(NamedTuple):
    """A bus uses `kwh_before`, gains up to `gain_kwh`, and uses `kwh_after`."""

    tail: Node
    head: Node
    km: float
    kwh_before: float
    gain_kwh: float
    kwh_after: float
    events: range = range(0)  # held on the way, if the arc stands for a whole charging session

    @property
    def net_kwh(self) -> float:
        return self.gain_kwh - self.kwh_before - self.kwh_after


@dataclass
class Network:
    problem: Problem  # trips in order of departure
    events: Events
    arcs: list[Arc] = field(default_factory=list)

    def is_trip(self, node: Node) -> bool:
        return 0 <= node.index < len(self.problem.trips)

    def kwh_at(self, node: Node) -> float:
        return self.problem.trips.km.item(node.index) * self.problem.bus.kwh_per_km if self.is_trip(node) else 0.0

    def events_taken(self, arc: Arc) -> range:
        event = arc.head.index - len(self.problem.trips)
        return range(event, event + 1) if event >= 0 else arc.events

    def add_event_arcs(self, depot: int, plugs: list[int]) -> None:
        """The arcs x, y, z and w, with this many plugs at each charger."""
        count, usable = len(self.problem.trips), self.problem.bus.usable_kwh
        copies = [[Node(trip, depot)] for trip in range(count)]
        for event, charger in enumerate(self.events.charger.tolist()):
            copies.append([Node(count + event, depot, plug) for plug in range(plugs[charger])])
        copies.append([Node(DEPOT, depot)])
        columns = (column.tolist() for column in all_arcs(self.problem, self.events, depot))
        for tail, head, km, kwh, gain in zip(*columns, strict=True):
            self.arcs += (
                Arc(one, other, km, 0.0, min(gain, usable), kwh)
                for one in copies[tail]
                for other in copies[head]
                if kwh <= usable and (min(tail, head) < count or one.plug == other.plug)
            )

    def blocks(self, chosen: Iterable[int]) -> list[PlannedBlock]:
        """The blocks that these arcs make up."""
        leaving = defaultdict(list)
        for index in chosen:
            leaving[self.arcs[index].tail].append(self.arcs[index])
        blocks = []
        for depot in range(len(self.problem.depots)):
            for arc in leaving[Node(DEPOT, depot)]:
                path = [len(self.problem.trips) + event for event in arc.events]
                while arc.head.index != DEPOT:
                    path.append(arc.head.index)
                    (arc,) = leaving[arc.head]
                    path += (len(self.problem.trips) + event for event in arc.events)
                blocks.append(block_of(self.events, path, depot))
        return [block for block in blocks if block.trips]

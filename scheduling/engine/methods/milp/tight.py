"""Energy carried on the arcs. An unused arc carries none, so the relaxation cannot conjure it as big-M rows do."""

import math
from collections import defaultdict
from dataclasses import replace

from scheduling.engine.methods.events import DEPOT
from scheduling.engine.methods.milp.flow import Flow
from scheduling.engine.methods.milp.network import Arc, Network, Node

ROUNDING_KWH = 1e-7


def tight_flow(network: Network) -> Flow:
    """A bus may throw energy away, which is how it stops charging when it is full."""
    levels = _Levels(network)
    flow = Flow(replace(network, arcs=[arc for arc in network.arcs if levels.allow(arc)]))
    balance = defaultdict(list)
    for index, (arc, used) in enumerate(zip(flow.network.arcs, flow.used, strict=True)):
        least, most = levels.least(arc), levels.most(arc)
        # A bus leaves the depot full, and needs nothing to spare on the way back.
        carried = most if arc.tail.index == DEPOT else least
        balance[arc.tail].append((used, -carried))
        balance[arc.head].append((used, carried + arc.net_kwh - levels.used_at[arc.head]))
        if DEPOT not in (arc.tail.index, arc.head.index) and most > least + ROUNDING_KWH:
            spare = flow.program.add_variable(f"s{index}", 0)
            flow.at_most([(spare, 1), (used, least - most)], 0)
            balance[arc.tail].append((spare, -1))
            balance[arc.head].append((spare, 1))
    for node in flow.nodes:
        flow.at_least(balance[node], 0)
    return flow


class _Levels:
    """The most energy that any bus can have on leaving a node, and the least that gets it home from there."""

    def __init__(self, network: Network) -> None:
        self.usable = network.problem.bus.usable_kwh
        nodes = {node for arc in network.arcs for node in (arc.tail, arc.head)}
        self.used_at = {node: network.kwh_at(node) for node in nodes}
        self.reach: dict[Node, float] = {node: self.usable if node.index == DEPOT else -math.inf for node in nodes}
        self.need: dict[Node, float] = {node: 0.0 if node.index == DEPOT else math.inf for node in nodes}
        moments = [*network.problem.trips.departure.tolist(), *network.events.start.tolist(), -math.inf]
        arcs = sorted(network.arcs, key=lambda arc: (moments[arc.tail.index], arc.tail.index))
        for arc in arcs:
            if arc.head.index != DEPOT and self.most(arc) >= arc.kwh_before - ROUNDING_KWH:
                left = self.most(arc) + arc.net_kwh - self.used_at[arc.head]
                self.reach[arc.head] = max(self.reach[arc.head], left)
        for arc in reversed(arcs):
            if arc.tail.index != DEPOT and self.allow(arc):
                self.need[arc.tail] = min(self.need[arc.tail], self.least(arc))

    def most(self, arc: Arc) -> float:
        """At the start of the arc. Any more would overfill the battery."""
        return min(self.reach[arc.tail], self.usable + arc.kwh_before - arc.gain_kwh)

    def least(self, arc: Arc) -> float:
        return max(arc.kwh_before, self.need[arc.head] + self.used_at[arc.head] - arc.net_kwh)

    def allow(self, arc: Arc) -> bool:
        return self.least(arc) <= self.most(arc) + ROUNDING_KWH

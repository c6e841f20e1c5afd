"""The arcs that the single-bus model can do without, and still find the best block."""

import math
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from scheduling.engine.methods.colgen.pricing import TOLERANCE, Prices
from scheduling.engine.methods.colgen.thesis_pricing.insertion import FREE
from scheduling.engine.methods.events import DEPOT, all_arcs
from scheduling.engine.methods.milp.network import Arc, Network, Node


def undominated(network: Network, prices: Prices, depot: int) -> list[Arc]:
    """The arcs between open nodes, but for those that pass up a free event at either end of a session."""
    count, events, usable = len(network.problem.trips), network.events, network.problem.bus.usable_kwh
    arcs = all_arcs(network.problem, events, depot)
    free = np.append((prices.open & (prices.duals > -FREE))[count:], False)
    # A last column for DEPOT to index: a bus can take any event after its pull-out, or before its pull-in.
    first = np.column_stack([events.first_after, events.offsets[:-1]])
    last = np.column_stack([events.last_before, events.offsets[1:] - 1])
    is_open = np.append(prices.open, True)
    keep = is_open[arcs.tail] & is_open[arcs.head]
    entering = (arcs.tail < count) & (arcs.head >= count)
    event, trip = arcs.head[entering] - count, arcs.tail[entering]
    keep[entering] &= (event == first[events.charger[event], trip]) | ~free[event - 1]
    leaving = (arcs.tail >= count) & (arcs.head < count)
    event, trip = arcs.tail[leaving] - count, arcs.head[leaving]
    keep[leaving] &= (event == last[events.charger[event], trip]) | ~free[event + 1]
    return [
        Arc(Node(tail, depot), Node(head, depot), km, 0.0, min(gain, usable), kwh)
        for tail, head, km, kwh, gain in zip(*(column[keep].tolist() for column in arcs), strict=True)
    ]


def on_improving_paths(network: Network, arcs: list[Arc], cost: Callable[[Arc], float]) -> list[Arc]:
    """The arcs that would lie on a path of negative reduced cost if energy were no object, best path first."""
    moments = [*network.problem.trips.departure.tolist(), *network.events.start.tolist(), -math.inf]
    arcs = sorted(arcs, key=lambda arc: (moments[arc.tail.index], arc.tail.index))
    before = defaultdict(lambda: math.inf, {DEPOT: 0.0})
    after = before.copy()
    for arc in arcs:
        if arc.head.index != DEPOT:
            before[arc.head.index] = min(before[arc.head.index], before[arc.tail.index] + cost(arc))
    for arc in reversed(arcs):
        if arc.tail.index != DEPOT:
            after[arc.tail.index] = min(after[arc.tail.index], cost(arc) + after[arc.head.index])

    def through(arc: Arc) -> float:
        return before[arc.tail.index] + cost(arc) + after[arc.head.index]

    return sorted((arc for arc in arcs if through(arc) < -TOLERANCE), key=through)

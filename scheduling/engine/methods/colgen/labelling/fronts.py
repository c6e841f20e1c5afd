"""Label setting. A label is a way to reach a station, and it dominates those that cost more and have no more energy.

The labels that survive at a station form its front, in rising order of both cost and energy.
"""

from typing import NamedTuple

import numpy as np

from scheduling.engine.methods.colgen.labelling.network import NO_NODE, Network
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records, inline, kernel, step

# `node` is the last trip or event on the way, and `parent` the label from which the bus took that.
LABEL = np.dtype([("cost", "f8"), ("kwh", "f8"), ("node", "i4"), ("parent", "i4")], align=True)
ROUNDING_KWH = 1e-9
SAME_COST = 1e-12


class Fronts(NamedTuple):
    labels: Records
    first_label: Ints  # of each station, and one more for the end
    arc_cost: Floats
    ceiling: Floats  # for each station: no label that costs this much can lead to an improving column
    full_kwh: float
    grain_kwh: float  # of the labels in one such band of energy only one is kept; 0 keeps all


@kernel
def set_costs(network: Network, fronts: Fronts, duals: Floats, km_cost: float, below: float) -> None:
    """The ceilings come from the cheapest way home for a bus whose battery never runs out."""
    ceiling = fronts.ceiling
    ceiling[:] = -np.inf
    ceiling[-1] = below
    for station in range(len(ceiling) - 1, 0, -1):
        for arc in range(network.first_arc[station], network.first_arc[station + 1]):
            node, tail = network.node[arc], network.tail[arc]
            cost = km_cost * network.km[arc] - (0.0 if node == NO_NODE else duals[node])
            fronts.arc_cost[arc] = cost
            ceiling[tail] = max(ceiling[tail], ceiling[station] - cost)


@kernel
def set_labels(network: Network, fronts: Fronts, station: int, work: int) -> int:
    """Goes on from `station` until the labels are full or about `work` of them were handled. Returns the next."""
    labels, first_label = fronts.labels, fronts.first_label
    while station < len(fronts.ceiling) - 1 and work > 0:
        arcs = range(network.first_arc[station], network.first_arc[station + 1])
        most = 0
        for arc in arcs:
            most += first_label[network.tail[arc] + 1] - first_label[network.tail[arc]]
        # Merges go to and fro between two stretches of the free labels.
        start = first_label[station]
        spare, size = start + most, 0
        if spare + most > len(labels):
            break
        for arc in arcs:
            merged = _merge(network, fronts, arc, fronts.ceiling[station], start, size, spare)
            if merged >= 0:
                start, spare, size = spare, start, merged
        first_label[station + 1] = _thin(fronts, start, size, first_label[station])
        station, work = station + 1, work - most
    return station


@inline
def _merge(network: Network, fronts: Fronts, arc: int, ceiling: float, start: int, size: int, target: int) -> int:
    """Joins a front and what comes along the arc at `target`. Returns the size, or -1 if the arc brings nothing."""
    labels, full = fronts.labels, fronts.full_kwh
    cost, gain, used, node = fronts.arc_cost[arc], network.gain_kwh[arc], network.kwh[arc], network.node[arc]
    new, new_end = fronts.first_label[network.tail[arc]], fronts.first_label[network.tail[arc] + 1]
    while new < new_end and min(full, labels[new].kwh + gain) - used < -ROUNDING_KWH:
        new += 1
    if new == new_end or labels[new].cost + cost >= ceiling:
        return -1
    old, old_end, out, most_kwh = start, start + size, target, -1.0
    for source in range(new, new_end):
        label = labels[source]
        total, kwh = label.cost + cost, min(full, label.kwh + gain) - used
        if total >= ceiling:
            break
        while old < old_end and labels[old].cost <= total + SAME_COST:
            if labels[old].kwh > most_kwh:
                labels[out], most_kwh = labels[old], labels[old].kwh
                out += 1
            old += 1
        if kwh > most_kwh + ROUNDING_KWH:
            if out > target and labels[out - 1].cost >= total - SAME_COST:
                out -= 1
            kept, most_kwh = labels[out], kwh
            kept.cost, kept.kwh = total, kwh
            kept.node, kept.parent = (
                (label.node, label.parent) if node == NO_NODE else (np.int32(node), np.int32(source))
            )
            out += 1
    for rest in range(old, old_end):
        if labels[rest].kwh > most_kwh:
            labels[out] = labels[rest]
            out += 1
    return out - target


@inline
def _thin(fronts: Fronts, start: int, size: int, target: int) -> int:
    """Keeps both ends of the front, and in each band the best bargain at the front's own price of energy."""
    labels, end = fronts.labels, start + size
    if fronts.grain_kwh == 0 or size <= 2:
        for source in range(start, end):
            labels[target + source - start] = labels[source]
        return target + size
    price = (labels[end - 1].cost - labels[start].cost) / (labels[end - 1].kwh - labels[start].kwh)
    bands_per_kwh, last_band, least = 1 / fronts.grain_kwh, -1, 0.0
    labels[target] = labels[start]
    for source in range(start + 1, end - 1):
        band, net = int(labels[source].kwh * bands_per_kwh), labels[source].cost - price * labels[source].kwh
        if band > last_band or net < least:
            target += band > last_band
            labels[target], last_band, least = labels[source], band, net
    labels[target + 1] = labels[end - 1]
    return target + 2


@kernel
def pull_ins(network: Network, fronts: Fronts, best: Ints, costs: Floats) -> None:
    """For each arc into the depot, the cheapest label that has the energy for it, and what the whole block costs."""
    for index in range(len(best)):
        arc = network.first_arc[-2] + index
        costs[index] = np.inf
        for label in range(fronts.first_label[network.tail[arc]], fronts.first_label[network.tail[arc] + 1]):
            if fronts.labels[label].kwh - network.kwh[arc] >= -ROUNDING_KWH:
                best[index], costs[index] = label, fronts.labels[label].cost + fronts.arc_cost[arc]
                break


@kernel
def unlike_paths(labels: Records, ends: Ints, last_nodes: Ints, trips: int, shared: float, paths: Ints) -> int:
    """Traces the ways to `ends` in turn, and keeps those that share at most this part of their trips with the kept.

    Writes each backwards into `paths`, with NO_NODE after it, and returns the length written.
    """
    taken = np.zeros(trips, dtype=np.bool_)
    written = 0
    for index in range(len(ends)):
        end = _trace(labels, ends[index], last_nodes[index], paths, written)
        served = repeated = 0
        for node in paths[written:end]:
            if node < trips:
                served, repeated = served + 1, repeated + taken[node]
        if served > 0 and repeated <= shared * served:
            for node in paths[written:end]:
                if node < trips:
                    taken[node] = True
            paths[end], written = NO_NODE, end + 1
    return written


@step
def _trace(labels: Records, label: int, last_node: int, paths: Ints, start: int) -> int:
    """Returns where the path ends, which is `start` if it does not fit."""
    end = start
    if last_node != NO_NODE and end < len(paths) - 1:
        paths[end] = last_node
        end += 1
    while labels[label].node != NO_NODE:
        if end >= len(paths) - 1:
            return start
        paths[end], label = labels[label].node, labels[label].parent
        end += 1
    return end

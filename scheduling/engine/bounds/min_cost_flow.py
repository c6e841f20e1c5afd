"""A minimum-cost flow by successive shortest paths, which goes on from its last answer when arcs are added."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records, inline, kernel, step
from turnus.base.jit.reference import ByReference

UNLIMITED = 2**40
TOLERANCE = 1e-9
PATHS_AT_ONCE = 200  # so that a stop is heard soon

ARC = np.dtype([("tail", "i8"), ("head", "i8"), ("cost", "f8"), ("capacity", "i8"), ("flow", "i8")])
_NODE = np.dtype([("potential", "f8"), ("distance", "f8"), ("excess", "i8"), ("by", "i8"), ("is_settled", "i8")])
_WAITING = np.dtype([("distance", "f8"), ("node", "i8")])


@dataclass(frozen=True)
class _Graph(ByReference):
    arcs: Records
    nodes: Records
    first_exit: Ints  # of each node in `exits`, and one more for the end
    exits: Ints  # an arc's number, or for the way back along it, the complement of that
    heap: Records
    reached: Ints


def arcs_of(
    tail: ArrayLike, head: ArrayLike, cost: ArrayLike, capacity: ArrayLike = UNLIMITED, flow: ArrayLike = 0
) -> Records:
    """Returns arcs from columns or single values."""
    columns = np.broadcast_arrays(tail, head, np.atleast_1d(cost), capacity, flow)
    return np.rec.fromarrays(list(columns), ARC)


def reduced_costs(arcs: Records, potentials: Floats) -> Floats:
    return arcs["cost"] + potentials[arcs["tail"]] - potentials[arcs["head"]]


def balance(arcs: Records, supplies: Ints, potentials: Floats, should_stop: Callable[[], bool]) -> bool:
    """Makes the arcs' flows optimal and the potentials prove it, both in place, and says whether it got that far.

    An arc of unlimited capacity must start with a reduced cost of at least zero. A flow must exist.
    """
    reduced, count = reduced_costs(arcs, potentials), len(supplies)
    arcs["flow"][reduced > TOLERANCE] = 0
    is_full = (reduced < -TOLERANCE) & (arcs["capacity"] < UNLIMITED)
    arcs["flow"][is_full] = arcs["capacity"][is_full]
    nodes = np.zeros(count, _NODE)
    arriving, leaving = (np.bincount(arcs[end], arcs["flow"], count) for end in ("head", "tail"))
    nodes["potential"], nodes["distance"], nodes["excess"] = potentials, np.inf, supplies + arriving - leaving

    starts, numbers = np.concatenate([arcs["tail"], arcs["head"]]), np.arange(len(arcs))
    order = np.argsort(starts, kind="stable")
    first_exit = np.searchsorted(starts[order], np.arange(count + 1))
    heap, reached = np.empty(len(starts) + 1, _WAITING), np.empty(count, dtype=np.int64)
    graph = _Graph(arcs.view(np.ndarray), nodes, first_exit, np.concatenate([numbers, ~numbers])[order], heap, reached)
    node = 0
    while node < count and not should_stop():
        node = _send_excess(graph, node)
    potentials[:] = nodes["potential"]
    return node == count


@kernel
def _send_excess(graph: _Graph, node: int) -> int:
    """Works from this node on, and returns the node that it has come to."""
    paths = 0
    while node < len(graph.nodes) and paths < PATHS_AT_ONCE:
        if graph.nodes[node].excess > 0:
            _send_one(graph, node)
            paths += 1
        else:
            node += 1
    return node


@step
def _send_one(graph: _Graph, source: int) -> None:
    nodes = graph.nodes
    target, count = _nearest_deficit(graph, source)
    length = nodes[target].distance
    for index in range(count):
        node = nodes[graph.reached[index]]
        if node.is_settled:
            node.potential += node.distance - length
        node.distance, node.is_settled = np.inf, 0
    nodes[source].excess -= 1
    nodes[target].excess += 1
    while target != source:
        way = nodes[target].by
        arc = graph.arcs[way if way >= 0 else ~way]
        arc.flow += 1 if way >= 0 else -1
        target = arc.tail if way >= 0 else arc.head


@step
def _nearest_deficit(graph: _Graph, source: int) -> tuple[int, int]:
    """Runs Dijkstra's search on reduced costs. Returns the node that it ends at, and how many it reached."""
    nodes, target, least, count = graph.nodes, source, np.inf, 1
    nodes[source].distance, graph.reached[0] = 0.0, source
    waiting = _push(graph.heap, 0, 0.0, source)
    while waiting > 0 and graph.heap[0].distance < least:
        here = graph.heap[0].node
        waiting, node = _pop(graph.heap, waiting), nodes[here]
        if node.is_settled:
            continue
        node.is_settled = 1
        for position in range(graph.first_exit[here], graph.first_exit[here + 1]):
            way = graph.exits[position]
            arc = graph.arcs[way if way >= 0 else ~way]
            if arc.flow == (arc.capacity if way >= 0 else 0):
                continue
            there, cost = (arc.head, arc.cost) if way >= 0 else (arc.tail, -arc.cost)
            other = nodes[there]
            distance = node.distance + max(cost + node.potential - other.potential, 0.0)
            if distance < min(other.distance, least):
                if other.distance == np.inf:
                    graph.reached[count], count = there, count + 1
                other.distance, other.by = distance, way
                if other.excess < 0:
                    target, least = there, distance
                else:
                    waiting = _push(graph.heap, waiting, distance, there)
    return target, count


@inline
def _push(heap: Records, size: int, distance: float, node: int) -> int:
    position = size
    while position > 0 and heap[(position - 1) >> 1].distance > distance:
        heap[position], position = heap[(position - 1) >> 1], (position - 1) >> 1
    heap[position].distance, heap[position].node = distance, node
    return size + 1


@inline
def _pop(heap: Records, size: int) -> int:
    last, position, child = size - 1, 0, 1
    while child < last:
        if child + 1 < last and heap[child + 1].distance < heap[child].distance:
            child += 1
        if heap[child].distance >= heap[last].distance:
            break
        heap[position] = heap[child]
        position, child = child, 2 * child + 1
    heap[position] = heap[last]
    return last

import math
from itertools import combinations, islice, pairwise

import numpy as np
import pytest

from scheduling.engine.methods.colgen.thesis_pricing.graph import Graph
from scheduling.engine.methods.colgen.thesis_pricing.shortest_paths import shortest_paths
from tests.scheduling.engine.methods.colgen.thesis_pricing.cases import loops, prices_of


def paths_of(arcs, size, **options):
    successors = [np.array([head for tail, head in arcs if tail == node], dtype=int) for node in range(size)]
    return shortest_paths(successors, lambda node: np.array([arcs[node, head] for head in successors[node]]), **options)


def test_paths_come_cheapest_first_with_negative_costs():
    arcs = {(0, 1): 2, (0, 2): 1, (1, 2): -5, (1, 3): 0, (2, 3): 3}
    assert list(paths_of(arcs, 4)) == [(0, (0, 1, 2, 3)), (2, (0, 1, 3)), (4, (0, 2, 3))]


def test_closed_arcs_and_dead_ends_are_avoided():
    assert list(paths_of({(0, 1): -9, (0, 2): math.inf, (2, 3): 0, (0, 3): 1}, 4)) == [(1, (0, 3))]
    assert list(paths_of({(0, 1): 1}, 3)) == []


@pytest.mark.parametrize("seed", range(10))
def test_every_path_comes_once_and_in_order(seed):
    random = np.random.default_rng(seed)
    arcs = {arc: random.integers(-3, 4) for arc in combinations(range(9), 2) if random.random() < 0.8}
    every = [(0, *middle, 8) for size in range(8) for middle in combinations(range(1, 8), size)]
    expected = [(sum(map(arcs.get, pairwise(path))), path) for path in every if set(pairwise(path)) <= set(arcs)]
    found = list(paths_of(arcs, 9))
    assert sorted(found) == sorted(expected)
    assert [cost for cost, _ in found] == sorted(cost for cost, _ in expected)


def test_a_stop_ends_an_endless_supply_of_paths():
    stops = []
    paths = paths_of(dict.fromkeys(combinations(range(60), 2), -1), 60, stopped=lambda: bool(stops))
    assert [cost for cost, _ in islice(paths, 3)] == [-59, -58, -58]
    stops.append(True)
    assert list(paths) == []


def test_the_graph_of_trips_gives_the_improving_sequences_only():
    pricing = loops((6, 10), (6.5, 10), (8, 10))
    found = list(Graph.of_trips(pricing, 0).improving_paths(prices_of(pricing, [0.5, 0.75, 0.75])))
    assert found == [(-0.5, (1, 2)), (-0.25, (0, 2))]

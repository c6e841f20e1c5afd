"""Breeds populations until the time is up."""

from copy import deepcopy

import numpy as np

from routing.tours.genetic.generation import Breeding, Population, breed
from routing.tours.genetic.mutation import extend_at_random
from routing.tours.search.search import Search
from routing.tours.search.tour import new_tour


def evolve(search: Search, breeding: Breeding) -> None:
    mate = new_tour(search.network)
    while True:
        parents = _random_population(search, breeding.population)
        children = deepcopy(parents)
        highest, idle = -1.0, 0
        while idle < breeding.patience:
            breed(search.network, search.tour, mate, parents, children, breeding, search.rng)
            parents, children = children, parents
            best, idle = int(parents.scores.argmax()), idle + 1
            if parents.scores[best] > highest:
                highest, idle = parents.scores[best], 0
                search.offer(parents.rows[best])
            if not search.control.goes_on():
                return


def _random_population(search: Search, size: int) -> Population:
    """If the time runs out, those made so far are repeated."""
    rows: list[np.ndarray] = []
    while not rows or (len(rows) < size and search.control.goes_on()):
        rows.append(search.fresh_row())
        extend_at_random(search.network, search.tour, rows[-1], search.rng)
        search.offer(rows[-1])
    return Population(np.array(rows)[np.arange(size) % len(rows)], np.full(size, -1.0), np.zeros(size))

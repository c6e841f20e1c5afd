"""One generation: grouped tournaments, recombination, mutation."""

from typing import NamedTuple

from routing.tours.genetic.mutation import mutate
from routing.tours.genetic.recombination import cross_at_common_sight, cross_at_like_time, relink
from routing.tours.search.network import Network
from routing.tours.search.tour import Tour, load, retime, save
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel, step
from turnus.base.rng import Rng, below

COMMON_SIGHT, LIKE_TIME, RELINKING = range(3)
GROUPS, TOURNAMENT = 15, 3


class Breeding(NamedTuple):
    population: int  # a multiple of GROUPS
    recombination: int
    mutations: int  # of one tour in a row
    selective_removal: bool
    weighs_effort: bool  # fitness is the cubed score over the effort, and not the score
    patience: int  # generations without a higher score before starting afresh


class Population(NamedTuple):
    rows: Ints
    fitness: Floats
    scores: Floats


@kernel
def breed(
    network: Network, tour: Tour, mate: Tour, parents: Population, children: Population, breeding: Breeding, rng: Rng
) -> None:
    """Fills `children` with the next generation. A parent whose fitness is negative is evaluated first."""
    for index in range(breeding.population):
        if parents.fitness[index] < 0:
            _take_up(network, tour, parents.rows[index])
            _put(tour, parents, index, breeding)
    _select(parents, children, rng)
    group_size = breeding.population // GROUPS
    for group in range(GROUPS):
        one, other = below(rng, breeding.population), below(rng, breeding.population)
        _take_up(network, mate, children.rows[other])
        for index in (one, other):
            _take_up(network, tour, children.rows[index])
            if _recombine(network, tour, mate, breeding, rng):
                weaker = one if children.fitness[one] < children.fitness[other] else other
                if _fitness(tour, breeding) > children.fitness[index]:
                    _put(tour, children, weaker if breeding.recombination == RELINKING else index, breeding)
            _take_up(network, mate, children.rows[one])
        index = group * group_size + below(rng, group_size)
        _take_up(network, tour, children.rows[index])
        for _ in range(breeding.mutations):
            if not mutate(network, tour, breeding.selective_removal, rng):
                break
            if _fitness(tour, breeding) > children.fitness[index]:
                _put(tour, children, index, breeding)
        else:
            _put(tour, children, group * group_size + below(rng, group_size), breeding)


@step
def _select(parents: Population, children: Population, rng: Rng) -> None:
    group_size = len(parents.rows) // GROUPS
    for index in range(len(parents.rows)):
        first = index - index % group_size
        winner = first + below(rng, group_size)
        for _ in range(TOURNAMENT - 1):
            rival = first + below(rng, group_size)
            if parents.fitness[rival] > parents.fitness[winner]:
                winner = rival
        children.fitness[index], children.scores[index] = parents.fitness[winner], parents.scores[winner]
        for at in range(parents.rows[winner, 0] + 1):
            children.rows[index, at] = parents.rows[winner, at]


@inline
def _recombine(network: Network, tour: Tour, mate: Tour, breeding: Breeding, rng: Rng) -> bool:
    if breeding.recombination == RELINKING:
        return relink(network, tour, mate, rng)
    if breeding.recombination == LIKE_TIME:
        return cross_at_like_time(network, tour, mate, rng)
    return cross_at_common_sight(network, tour, mate, rng)


@step
def _take_up(network: Network, tour: Tour, row: Ints) -> None:
    load(tour, row)
    retime(network, tour)


@step
def _put(tour: Tour, population: Population, index: int, breeding: Breeding) -> None:
    save(tour, population.rows[index])
    population.fitness[index], population.scores[index] = _fitness(tour, breeding), tour.totals[0].score


@inline
def _fitness(tour: Tour, breeding: Breeding) -> float:
    score, effort = tour.totals[0].score, tour.totals[0].effort
    return score**3 / max(effort, 1e-3) if breeding.weighs_effort else score / (1 + 1e-9 * effort)

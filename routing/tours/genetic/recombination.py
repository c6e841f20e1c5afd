"""Three ways to make a child from a tour and its mate. Each changes the tour, and says whether the child is valid."""

import numpy as np

from routing.tours.search.insertion import add, best_position, worth
from routing.tours.search.network import Network
from routing.tours.search.tour import Tour, insert, remove, retime, size_of
from turnus.base.jit import step
from turnus.base.rng import Rng, below

MOST_RELINKED = 24  # sights taken over in one relinking
MOST_DISPLACED = 3  # to make room for one of them


@step
def cross_at_common_sight(network: Network, tour: Tour, mate: Tour, rng: Rng) -> bool:
    for at in range(1 + below(rng, size_of(tour) - 1), size_of(tour) - 1):
        sight = tour.stops[at]
        other = mate.position[sight]
        if other > 0 and not network.places[sight].is_charger and tour.timings[at].leg == mate.timings[other].leg:
            return _take_tail(network, tour, at, mate, other)
    return False


@step
def cross_at_like_time(network: Network, tour: Tour, mate: Tour, rng: Rng) -> bool:
    at, other, closest = below(rng, size_of(tour) - 1), 0, np.inf
    for candidate in range(size_of(mate) - 1):
        apart = abs(mate.timings[candidate].departure - tour.timings[at].departure)
        if mate.timings[candidate + 1].leg == tour.timings[at + 1].leg and apart < closest:
            other, closest = candidate, apart
    return _take_tail(network, tour, at, mate, other)


@step
def _take_tail(network: Network, tour: Tour, at: int, mate: Tour, other: int) -> bool:
    while size_of(tour) > at + 1:
        remove(tour, size_of(tour) - 1)
    for place in mate.stops[other + 1 : size_of(mate)]:
        if network.places[place].is_charger or tour.position[place] < 0:
            insert(tour, size_of(tour), place)
    return retime(network, tour) == 0


@step
def relink(network: Network, tour: Tour, mate: Tour, rng: Rng) -> bool:
    """Takes over the mate's sights, and makes room by dropping the weakest of those that the mate lacks."""
    offset, taken = below(rng, size_of(mate)), 0
    for index in range(size_of(mate)):
        sight = mate.stops[(offset + index) % size_of(mate)]
        if network.places[sight].is_charger or tour.position[sight] >= 0 or taken == MOST_RELINKED:
            continue
        taken += 1
        for displaced in range(MOST_DISPLACED + 1):
            at = best_position(network, tour, sight)[0]
            if at:
                add(network, tour, sight, at)
                break
            at = _weakest_of_own(network, tour, mate)
            if at == 0 or displaced == MOST_DISPLACED:
                return True
            remove(tour, at)
            if retime(network, tour):
                return False
    return True


@step
def _weakest_of_own(network: Network, tour: Tour, mate: Tour) -> int:
    found, lowest = 0, np.inf
    for at in range(1, size_of(tour) - 1):
        place = network.places[tour.stops[at]]
        if not place.is_charger and mate.position[tour.stops[at]] < 0 and worth(network, tour, at) < lowest:
            found, lowest = at, worth(network, tour, at)
    return found

"""Random tours, and the papers' insert and remove mutations."""

from routing.tours.search.insertion import add, best_position, effort_at, repair, weakest
from routing.tours.search.network import Network
from routing.tours.search.reshape import move_charger
from routing.tours.search.tour import Tour, load, remove, retime, save, size_of
from turnus.base.arrays import Ints
from turnus.base.jit import inline, kernel, step
from turnus.base.rng import Rng, below, chance

DRAWS = 32  # sights looked at for one insertion
CHARGER_SHARE = 0.1  # of mutations, in tours of several legs


@kernel
def extend_at_random(network: Network, tour: Tour, row: Ints, rng: Rng) -> None:
    """Adds random sights at the end of each leg while they fit."""
    load(tour, row)
    retime(network, tour)
    at, misses = 1, 0
    while at < size_of(tour):
        if misses == DRAWS or not network.places[tour.stops[at]].is_charger:
            at, misses = at + 1, 0
            continue
        sight = _sight_near(network, tour.stops[at - 1], rng)
        misses += 1
        if tour.position[sight] < 0 and effort_at(network, tour, sight, at) < 1e300:
            add(network, tour, sight, at)
    save(tour, row)


@step
def mutate(network: Network, tour: Tour, selective_removal: bool, rng: Rng) -> bool:
    """Inserts or removes a sight, or moves a charger, and returns whether the tour is valid.

    With `selective_removal` the sight to remove is chosen by its worth, and otherwise the sight to insert.
    """
    if network.legs > 1 and chance(rng) < CHARGER_SHARE:
        move_charger(network, tour, rng)
    elif chance(rng) < 0.5:
        _insert(network, tour, selective_removal, rng)
        return True
    else:
        at = 1 + below(rng, size_of(tour) - 1)
        if selective_removal:
            first = 1 + below(rng, at)
            at = weakest(network, tour, first, at, tour.stops[0])
        if not network.places[tour.stops[at]].is_charger:
            remove(tour, at)
    return repair(network, tour, tour.stops[0])


@inline
def _insert(network: Network, tour: Tour, takes_first: bool, rng: Rng) -> None:
    chosen, chosen_at, highest = 0, 0, 0.0
    for _ in range(DRAWS):
        sight = _sight_near(network, tour.stops[below(rng, size_of(tour))], rng)
        if tour.position[sight] < 0:
            at, effort = best_position(network, tour, sight)
            if network.places[sight].score ** 2 / effort > highest:
                chosen, chosen_at, highest = sight, at, network.places[sight].score ** 2 / effort
                if takes_first:
                    break
    if chosen_at:
        add(network, tour, chosen, chosen_at)


@inline
def _sight_near(network: Network, place: int, rng: Rng) -> int:
    if chance(rng) < 2 / len(network.sights) ** 0.75:
        return network.sights[below(rng, len(network.sights))]
    return network.near[place, int(chance(rng) ** 4 * network.near.shape[1])]

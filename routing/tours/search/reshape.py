"""Moves that change a tour's order and chargers. They may leave it invalid, so `repair` must follow."""

from routing.tours.search.insertion import detour_km, shortest_detour
from routing.tours.search.network import Network
from routing.tours.search.tour import Tour, insert, remove, reverse, size_of
from turnus.base.jit import step
from turnus.base.rng import Rng, below, chance


@step
def move_charger(network: Network, tour: Tour, rng: Rng) -> None:
    """Removes the recharge between two legs, and inserts one at the same or another position."""
    at, passed = 0, 1 + below(rng, network.legs - 1)
    while passed:
        at += 1
        passed -= network.places[tour.stops[at]].is_charger
    remove(tour, at)
    charger, way = network.chargers[below(rng, len(network.chargers))], chance(rng)
    if way < 0.2:
        at = shortest_detour(network, tour, charger, rng)
    elif way > 0.4:
        at = 1 + below(rng, size_of(tour) - 1) if way > 0.7 else at + below(rng, 7) - 3
        at = min(max(at, 1), size_of(tour) - 1)
        before, after = tour.stops[at - 1], tour.stops[at]
        for other in network.chargers:
            if detour_km(network, before, other, after) < detour_km(network, before, charger, after):
                charger = other
    insert(tour, at, charger)


@step
def move_stretch(tour: Tour, first: int, last: int, beside: int, turned: bool) -> None:
    """Makes an or-opt move: the stops from `first` to `last` go behind position `beside`, which is outside them."""
    count = last - first + 1
    if not turned:
        reverse(tour, first, last)
    if beside > last:
        reverse(tour, first, beside)
        reverse(tour, first, beside - count)
    else:
        reverse(tour, beside + 1, last)
        reverse(tour, beside + 1 + count, last)


@step
def reorder(network: Network, tour: Tour, rng: Rng) -> None:
    """Makes a random 2-opt or or-opt move that brings two near stops together."""
    size = size_of(tour)
    at = below(rng, size - 1)
    other = tour.position[network.near[tour.stops[at], int(chance(rng) ** 2 * network.near.shape[1])]]
    if other < 0:
        other = 1 + below(rng, size - 2)
    if chance(rng) < 0.5:
        reverse(tour, min(at, other) + 1, max(at, other))
    else:
        last = min(other + below(rng, 6), size - 2)
        if not other - 1 <= at <= last:
            move_stretch(tour, other, last, at, chance(rng) < 0.5)

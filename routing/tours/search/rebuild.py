"""Annealed ruin and recreate, which suits every kind of tour."""

import math
from typing import NamedTuple

import numpy as np

from routing.tours.search.insertion import add, best_position, repair, shortest_detour
from routing.tours.search.network import Network
from routing.tours.search.reshape import move_charger, reorder
from routing.tours.search.tour import Tour, insert, load, remove, retime, save, size_of
from turnus.base.arrays import Flags, Floats, Ints
from turnus.base.jit import inline, kernel, step
from turnus.base.rng import Rng, below, chance

LONGEST_RUIN = 12
NEIGHBOURS_OFFERED, STRANGERS_OFFERED = 16, 8
EFFORT_WEIGHT = 0.3  # of the best score; a tour with less effort has room for a further sight


class Offers(NamedTuple):
    """The candidate sights for insertion after a ruin step."""

    sights: Ints
    weights: Floats
    is_offered: Flags
    length: Ints


def new_offers(network: Network) -> Offers:
    places = len(network.km)
    return Offers(np.zeros(places, np.int64), np.zeros(places), np.zeros(places, np.bool_), np.zeros(1, np.int64))


@kernel
def rebuild(
    network: Network, tour: Tour, offers: Offers, current: Ints, best: Ints, heat: float, rounds: int, rng: Rng
) -> None:
    """Ruins and recreates `current` for `rounds` rounds of annealing, and keeps the best tour in `best`.

    `heat` is the temperature, as a share of an average visit's score.
    """
    totals = tour.totals[0]
    load(tour, best)
    retime(network, tour)
    best_score, best_effort = totals.score, totals.effort
    price = EFFORT_WEIGHT * best_score / max(best_effort, 1.0)
    temperature = heat * best_score / max(best[0] - network.legs - 1, 1)
    load(tour, current)
    retime(network, tour)
    value = totals.score - price * totals.effort
    for _ in range(rounds):
        load(tour, current)
        if _ruin(network, tour, offers, rng):
            _recreate(network, tour, offers, rng)
            if totals.score - price * totals.effort > value + temperature * math.log(chance(rng)):
                value = totals.score - price * totals.effort
                save(tour, current)
            if totals.score > best_score or (totals.score == best_score and totals.effort < best_effort):
                best_score, best_effort = totals.score, totals.effort
                save(tour, best)


@step
def _ruin(network: Network, tour: Tour, offers: Offers, rng: Rng) -> bool:
    """Perturbs the tour, removes a few segments and collects candidates. Returns whether the tour is valid."""
    way, forced = chance(rng), -1
    centre = tour.stops[below(rng, size_of(tour))]
    if way < 0.15:
        centre = network.sights[below(rng, len(network.sights))]
    elif way < 0.3 and size_of(tour) > 3:
        reorder(network, tour, rng)
    elif way < 0.5 and network.legs > 1:
        for _ in range(1 + below(rng, 2)):
            move_charger(network, tour, rng)
    if way < 0.15 and tour.position[centre] < 0:
        forced = centre
        insert(tour, _timely_position(network, tour, forced, rng), forced)
    _offer_around(network, offers, centre)
    for _ in range(1 + below(rng, 3)):
        at = tour.position[centre]
        if at < 0 or network.places[centre].is_charger:
            at = below(rng, size_of(tour))
        count = 1 + int(chance(rng) ** 2 * LONGEST_RUIN)
        first = at - below(rng, count)
        for at in range(min(first + count, size_of(tour)) - 1, max(first, 1) - 1, -1):
            if not network.places[tour.stops[at]].is_charger and tour.stops[at] != forced:
                _offer_around(network, offers, tour.stops[at])
                remove(tour, at)
        centre = network.near[centre, below(rng, network.near.shape[1])]
    for _ in range(STRANGERS_OFFERED):
        _offer(offers, network.sights[below(rng, len(network.sights))])
    return repair(network, tour, forced)


@inline
def _timely_position(network: Network, tour: Tour, sight: int, rng: Rng) -> int:
    """Returns a position with a short detour, shifted until its neighbours' opening hours allow the visit."""
    at, places = shortest_detour(network, tour, sight, rng), network.places
    while not places[tour.stops[at - 1]].is_charger and places[tour.stops[at - 1]].opens > places[sight].last_entry:
        at -= 1
    while not places[tour.stops[at]].is_charger and places[tour.stops[at]].last_entry < places[sight].opens:
        at += 1
    return at


@step
def _offer_around(network: Network, offers: Offers, place: int) -> None:
    if not network.places[place].is_charger:
        _offer(offers, place)
    for rank in range(min(NEIGHBOURS_OFFERED, network.near.shape[1])):
        _offer(offers, network.near[place, rank])


@inline
def _offer(offers: Offers, sight: int) -> None:
    if not offers.is_offered[sight]:
        offers.is_offered[sight], offers.sights[offers.length[0]] = True, sight
        offers.length[0] += 1


@step
def _recreate(network: Network, tour: Tour, offers: Offers, rng: Rng) -> None:
    """Inserts the candidate with the best score for its effort, under random noise, until none fits."""
    count, offers.length[0] = offers.length[0], 0
    noise, squared = chance(rng), chance(rng) < 0.5
    for sight in offers.sights[:count]:
        score = network.places[sight].score
        offers.is_offered[sight] = False
        offers.weights[sight] = (score * score if squared else score) * (1 - noise * chance(rng)) ** 2
    while count:
        chosen, chosen_at, highest, kept = 0, 0, -1.0, 0
        for index in range(count):
            sight = offers.sights[index]
            if tour.position[sight] < 0:
                at, effort = best_position(network, tour, sight)
                if at:
                    if offers.weights[sight] / effort > highest:
                        chosen, chosen_at, highest = kept, at, offers.weights[sight] / effort
                    offers.sights[kept] = sight
                    kept += 1
        if kept == 0:
            return
        add(network, tour, offers.sights[chosen], chosen_at)
        count = kept - 1
        offers.sights[chosen] = offers.sights[count]

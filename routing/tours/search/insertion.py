"""Inserts sights into a tour, and removes those with the least score for their effort."""

import numpy as np

from routing.tours.search.network import Network
from routing.tours.search.tour import TOLERANCE, Tour, insert, remove, retime, size_of
from turnus.base.jit import inline, step
from turnus.base.rng import Rng, chance

LONG_TOUR = 48  # beyond this, a sight is tried only next to its nearest neighbours in the tour
NEIGHBOURS_TRIED = 5
LEAST_EFFORT = 1e-6


@inline
def effort_at(network: Network, tour: Tour, sight: int, at: int) -> float:
    """Returns the effort added by visiting the sight just before position `at`, or infinity if it does not fit."""
    before, after, place, timing = tour.stops[at - 1], tour.stops[at], network.places[sight], tour.timings[at]
    entry = max(tour.timings[at - 1].departure + network.seconds[before, sight], place.opens)
    delay = entry + place.visit + network.seconds[sight, after] - timing.arrival
    if entry > place.last_entry + TOLERANCE or delay > timing.slack + TOLERANCE:
        return np.inf
    leg, km = tour.legs[timing.leg], detour_km(network, before, sight, after)
    if leg.km + km > network.range_km + TOLERANCE:
        return np.inf
    if max(delay - timing.waiting, 0.0) + km * leg.recharge > leg.slack + TOLERANCE:
        return np.inf
    return max(km * network.km_effort + delay * network.second_effort, LEAST_EFFORT)


@inline
def detour_km(network: Network, before: int, place: int, after: int) -> float:
    """Returns the km added by driving from `before` to `after` by way of `place`."""
    return network.km[before, place] + network.km[place, after] - network.km[before, after]


@step
def best_position(network: Network, tour: Tour, sight: int) -> tuple[int, float]:
    """Returns the position where the sight fits with the least effort, and that effort; 0 if it fits nowhere."""
    best, least, size = 0, np.inf, size_of(tour)
    if size > LONG_TOUR and network.second_effort == 0:
        tried = 0
        for rank in range(network.near.shape[1]):
            beside = tour.position[network.near[sight, rank]]
            if beside > 0:
                for at in range(beside, beside + 2):
                    effort = effort_at(network, tour, sight, at)
                    if effort < least:
                        best, least = at, effort
                tried += 1
                if tried == NEIGHBOURS_TRIED:
                    return best, least
    for at in range(1, size):
        effort = effort_at(network, tour, sight, at)
        if effort < least:
            best, least = at, effort
    return best, least


@step
def add(network: Network, tour: Tour, sight: int, at: int) -> None:
    """Inserts the sight and retimes the tour. It is removed again if a rounding error makes the tour invalid."""
    insert(tour, at, sight)
    if retime(network, tour):
        remove(tour, at)
        retime(network, tour)


@step
def shortest_detour(network: Network, tour: Tour, place: int, rng: Rng) -> int:
    """Returns the position with the shortest detour under random noise, whether the place fits there or not."""
    best, least = 1, np.inf
    for at in range(1, size_of(tour)):
        km = (detour_km(network, tour.stops[at - 1], place, tour.stops[at]) + 1e-3) * (1 + chance(rng))
        if km < least:
            best, least = at, km
    return best


@inline
def worth(network: Network, tour: Tour, at: int) -> float:
    """Returns the squared score of the sight at a position, divided by the effort that its removal would save."""
    before, sight, after, seconds = tour.stops[at - 1], tour.stops[at], tour.stops[at + 1], network.seconds
    time = seconds[before, sight] + network.places[sight].visit + seconds[sight, after] - seconds[before, after]
    effort = detour_km(network, before, sight, after) * network.km_effort + time * network.second_effort
    return network.places[sight].score ** 2 / max(effort, LEAST_EFFORT)


@step
def weakest(network: Network, tour: Tour, first: int, last: int, spared: int) -> int:
    """Returns the position from `first` to `last` of the sight of least `worth` other than `spared`, or 0."""
    found, lowest = 0, np.inf
    for at in range(first, last + 1):
        if not network.places[tour.stops[at]].is_charger and tour.stops[at] != spared:
            value = worth(network, tour, at)
            if value < lowest:
                found, lowest = at, value
    return found


@step
def repair(network: Network, tour: Tour, spared: int) -> bool:
    """Removes sights other than `spared` until the tour is valid, and returns whether that succeeded."""
    while True:
        fault = retime(network, tour)
        if fault == 0:
            return True
        first = fault
        if network.places[tour.stops[fault]].is_charger:
            while not network.places[tour.stops[first - 1]].is_charger:
                first -= 1
        elif tour.stops[fault] == spared:
            first = fault - 1
        at = weakest(network, tour, first, fault, spared)
        if at == 0:
            at = weakest(network, tour, min(first, 1), fault, spared)
        if at == 0:
            return False
        remove(tour, at)

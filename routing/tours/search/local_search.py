"""Simulated annealing by single moves, for a tour of one leg whose only limit is its range.

The range is a soft constraint: a kilometre costs more the longer the tour is, and the weight of the score adapts so
that the length stays near the range. A move is evaluated in constant time, which long tours need.
"""

import numpy as np

from routing.tours.search.insertion import detour_km
from routing.tours.search.network import Network
from routing.tours.search.reshape import move_stretch
from routing.tours.search.tour import TOLERANCE, Tour, insert, load, remove, reverse, save, size_of
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel
from turnus.base.rng import Rng, below, chance

STIFFNESS = 8.0  # how steeply the price of a km rises with the tour's length
DRIFT = 0.05
SWEEP = 256  # moves between two updates of `rate`
_LOGS = -np.log((np.arange(1024) + 0.5) / 1024)


@kernel
def local_search(
    network: Network, tour: Tour, current: Ints, best: Ints, rate: Floats, heat: float, sweeps: int, rng: Rng
) -> None:
    """Anneals `current` for `sweeps` times SWEEP moves, and keeps the best tour within range in `best`.

    `rate[0]` is the km that a point of score is worth, and is adapted in place. `heat` is the temperature, as a share
    of an average arc's length.
    """
    totals, limit = tour.totals[0], network.range_km
    _measure(network, tour, best)
    best_score = totals.score
    _measure(network, tour, current)
    for _ in range(sweeps):
        temperature = heat * limit / max(size_of(tour), 8)
        excess = min(max(totals.km / limit - 1, -0.1), 0.1)
        rate[0] = min(max(rate[0] * (1 - DRIFT * excess * min(1.0, 50 / size_of(tour))), 1e-12), 1e12)
        for _ in range(SWEEP):
            if _move(network, tour, rate[0], temperature * _LOGS[below(rng, len(_LOGS))], rng):  # noqa: SIM102
                if totals.score > best_score + TOLERANCE and totals.km <= limit + TOLERANCE / 2:
                    best_score = totals.score
                    save(tour, best)
    save(tour, current)


@inline
def _measure(network: Network, tour: Tour, row: Ints) -> None:
    load(tour, row)
    totals = tour.totals[0]
    totals.km = totals.score = 0.0
    for at in range(1, size_of(tour)):
        totals.km += network.km[tour.stops[at - 1], tour.stops[at]]
        totals.score += network.places[tour.stops[at]].score


@inline
def _takes(network: Network, tour: Tour, km: float, score: float, rate: float, allowance: float) -> bool:
    """Returns whether a change of km and score is accepted, and if so adds it to the tour's totals."""
    totals = tour.totals[0]
    price = max(1 + STIFFNESS * ((totals.km + km / 2) / network.range_km - 1), 0.3)
    if km * price - score * rate >= allowance:
        return False
    totals.km += km
    totals.score += score
    return True


@inline
def _move(network: Network, tour: Tour, rate: float, allowance: float, rng: Rng) -> bool:
    """Tries one random removal, insertion, replacement, 2-opt or or-opt move, and returns whether it was made."""
    stops, km, places, last = tour.stops, network.km, network.places, size_of(tour) - 1
    arc, way = below(rng, 2 * last), chance(rng)
    side = 1 - 2 * (arc & 1)
    at = (arc >> 1) + (arc & 1)
    here, beside = stops[at], stops[at + side]
    is_inner = 0 < at + side < last
    if way < 0.06:
        if is_inner:
            saved = detour_km(network, here, beside, stops[at + 2 * side])
            if _takes(network, tour, -saved, -places[beside].score, rate, allowance):
                remove(tour, at + side)
                return True
        return False
    sight = network.near[here, int(chance(rng) ** 3 * network.near.shape[1])]
    other = tour.position[sight]
    if other < 0:
        if way < 0.5 or not is_inner:
            if _takes(network, tour, detour_km(network, here, sight, beside), places[sight].score, rate, allowance):
                insert(tour, max(at, at + side), sight)
                return True
            return False
        # The sight comes in for the next stop, or for one anywhere else.
        out = at + side if way < 0.8 else 1 + below(rng, last - 1)
        if out == at:
            return False
        gone = stops[out]
        change = -detour_km(network, stops[out - 1], gone, stops[out + 1])
        change += detour_km(network, here, sight, stops[at + 2 * side] if out == at + side else beside)
        if not _takes(network, tour, change, places[sight].score - places[gone].score, rate, allowance):
            return False
        if out == at + side:
            stops[out], tour.position[sight], tour.position[gone] = sight, out, -1
        else:
            insert(tour, max(at, at + side), sight)
            remove(tour, tour.position[gone])
        return True
    if other == at or other == at + side:
        return False
    if way < 0.45:
        change = km[here, sight] + km[beside, stops[other + side]] - km[here, beside] - km[sight, stops[other + side]]
        if not _takes(network, tour, change, 0.0, rate, allowance):
            return False
        reverse(tour, min(at, other) + (side > 0), max(at, other) - (side < 0))
        return True
    return _move_stretch(network, tour, at, side, other, rate, allowance, way < 0.75, rng)


@inline
def _move_stretch(
    network: Network, tour: Tour, at: int, side: int, head: int, rate: float, allowance: float, short: bool, rng: Rng
) -> bool:
    """Tries an or-opt move of the segment from `head` into the arc beside `at`, and returns whether it was made.

    Unless it is `short`, the segment ends at a sight near that arc's other end.
    """
    stops, km = tour.stops, network.km
    here, beside = stops[at], stops[at + side]
    if short:
        tail = head + int(6 * (chance(rng) - 0.5))
    else:
        tail = tour.position[network.near[beside, int(chance(rng) ** 3 * network.near.shape[1])]]
    first, last, behind = min(head, tail), max(head, tail), min(at, at + side)
    if first < 1 or last > size_of(tour) - 2 or first - 1 <= behind <= last:
        return False
    before, after = stops[first - 1], stops[last + 1]
    change = km[here, stops[head]] + km[stops[tail], beside] - km[here, beside]
    change += km[before, after] - km[before, stops[first]] - km[stops[last], after]
    if not _takes(network, tour, change, 0.0, rate, allowance):
        return False
    move_stretch(tour, first, last, behind, (head == first) != (side > 0))
    return True

"""The working tour, with the forward slack that tells in constant time whether a sight fits.

A tour lists a charger before, between and after all the legs that the problem allows. A leg that is not needed goes
from a charger to itself. Times count from the midnight of the stop's own day. A tour is stored as a row: its size, then
its stops.
"""

from typing import NamedTuple

import numpy as np

from roads.travel import DAY_SECONDS
from routing.tours.search.network import Network
from turnus.base.arrays import Ints
from turnus.base.jit import Records, inline, step

TOLERANCE = 1e-7
# `slack` is how much later the stop may be reached; `waiting` is all the waiting from there to the leg's end.
TIMING = np.dtype([("arrival", "f8"), ("departure", "f8"), ("slack", "f8"), ("waiting", "f8"), ("leg", "i8")])
# `slack` is how much later the recharge at its end may be over.
LEG = np.dtype([("km", "f8"), ("slack", "f8"), ("recharge", "f8")])
TOTALS = np.dtype([("length", "i8"), ("score", "f8"), ("effort", "f8"), ("seconds", "f8"), ("km", "f8")])


class Tour(NamedTuple):
    stops: Ints
    position: Ints  # of each sight, or -1
    timings: Records
    legs: Records
    totals: Records


def row_width(network: Network) -> int:
    return len(network.sights) + network.legs + 2


def new_tour(network: Network) -> Tour:
    width = row_width(network)
    arrays = np.zeros(width, TIMING), np.zeros(network.legs, LEG), np.zeros(1, TOTALS)
    return Tour(np.zeros(width, np.int64), np.full(len(network.km), -1), *arrays)


@inline
def size_of(tour: Tour) -> int:
    return tour.totals[0].length


@step
def save(tour: Tour, row: Ints) -> None:
    row[0] = size_of(tour)
    for at in range(row[0]):
        row[at + 1] = tour.stops[at]


@step
def load(tour: Tour, row: Ints) -> None:
    """Makes the stored row the working tour. As after every edit, `retime` must follow before timings are read."""
    for at in range(size_of(tour)):
        tour.position[tour.stops[at]] = -1
    tour.totals[0].length = row[0]
    for at in range(row[0]):
        tour.stops[at] = row[at + 1]
        tour.position[row[at + 1]] = at


@step
def insert(tour: Tour, at: int, place: int) -> None:
    for later in range(size_of(tour), at, -1):
        tour.stops[later] = tour.stops[later - 1]
        tour.position[tour.stops[later]] = later
    tour.stops[at], tour.position[place] = place, at
    tour.totals[0].length += 1


@step
def remove(tour: Tour, at: int) -> None:
    tour.position[tour.stops[at]] = -1
    tour.totals[0].length -= 1
    for later in range(at, size_of(tour)):
        tour.stops[later] = tour.stops[later + 1]
        tour.position[tour.stops[later]] = later


@step
def reverse(tour: Tour, first: int, last: int) -> None:
    stops = tour.stops
    while first < last:
        stops[first], stops[last] = stops[last], stops[first]
        tour.position[stops[first]], tour.position[stops[last]] = first, last
        first, last = first + 1, last - 1


@step
def retime(network: Network, tour: Tour) -> int:
    """Updates the timings and totals. Returns the first position that is too late or out of range, or 0."""
    stops, timings, totals = tour.stops, tour.timings, tour.totals[0]
    clock, leg, leg_km, km, busy, score = network.day_start, 0, 0.0, 0.0, 0.0, 0.0
    timings[0].departure = clock
    for at in range(1, size_of(tour)):
        place, timing = network.places[stops[at]], timings[at]
        seconds = network.seconds[stops[at - 1], stops[at]]
        leg_km += network.km[stops[at - 1], stops[at]]
        timing.arrival, timing.leg = clock + seconds, leg
        clock = max(timing.arrival, place.opens)
        if clock > place.last_entry + TOLERANCE:
            return at
        clock, busy, score = clock + place.visit, busy + seconds + place.visit, score + place.score
        if place.is_charger:
            if leg_km > network.range_km + TOLERANCE:
                return at
            clock += leg_km * place.recharge
            tour.legs[leg].km, tour.legs[leg].recharge, tour.legs[leg].slack = leg_km, place.recharge, 0.0
            if (leg + 1) % network.legs_a_day == 0:
                tour.legs[leg].slack = max(network.day_start + DAY_SECONDS - clock, 0.0)
                clock = max(clock - DAY_SECONDS, network.day_start)
            leg, km, leg_km = leg + 1, km + leg_km, 0.0
        timing.departure = clock
    totals.score, totals.km, totals.seconds = score, km, busy
    totals.effort = km * network.km_effort + busy * network.second_effort
    _find_slack(network, tour)
    return 0


@inline
def _find_slack(network: Network, tour: Tour) -> None:
    slack, waiting = np.inf, 0.0
    for at in range(size_of(tour) - 1, 0, -1):
        place, timing = network.places[tour.stops[at]], tour.timings[at]
        wait = max(place.opens - timing.arrival, 0.0)
        waiting += wait
        if place.is_charger:
            slack, waiting = slack + tour.legs[timing.leg].slack, 0.0
            tour.legs[timing.leg].slack = slack
        slack = min(place.last_entry - timing.arrival, wait + slack)
        timing.slack, timing.waiting = slack, waiting

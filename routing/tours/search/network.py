"""A tour problem as the arrays that kernels read."""

from typing import NamedTuple

import numpy as np

from roads.travel import DAY_SECONDS
from routing.tours.problem import TourProblem
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import Records

NEIGHBOURS, FAR_NEIGHBOURS = 48, 12
PLACE = np.dtype(
    [("score", "f8"), ("visit", "f8"), ("opens", "f8"), ("last_entry", "f8"), ("recharge", "f8"), ("is_charger", "?")],
    align=True,
)  # `recharge` is the seconds on a charger's plug that one kilometre costs


class Network(NamedTuple):
    km: Floats
    seconds: Floats
    places: Records
    sights: Ints  # those worth trying
    chargers: Ints
    near: Ints  # for each place, the nearest of `sights`
    range_km: float
    day_start: float
    day_end: float
    legs_a_day: int
    legs: int
    # Effort is the share of a tour's whole range and hours that something uses up.
    km_effort: float
    second_effort: float


def network_of(problem: TourProblem, seconds: Floats) -> Network:
    """Returns the problem as arrays, with these travel times. `with_sights` adds the candidate sights."""
    places = np.zeros(len(problem.places), PLACE)
    for index, sight in problem.sights.items():
        places[index] = sight.score, sight.visit_seconds, sight.opens, sight.last_entry, 0, False
    for index, charger in problem.chargers.items():
        places[index] = 0, 0, 0, problem.hours[1], problem.vehicle.kwh_per_km / charger.power_kw * 3600, True
    day_start, day_end = map(float, problem.hours)
    legs, range_km = problem.legs * problem.days, float(problem.vehicle.range_km)
    return Network(
        km=problem.travel.km,
        seconds=seconds,
        places=places,
        sights=np.empty(0, np.int64),
        chargers=np.array([*problem.chargers]),
        near=np.empty((0, 0), np.int64),
        range_km=range_km,
        day_start=day_start,
        day_end=day_end,
        legs_a_day=problem.legs,
        legs=legs,
        km_effort=1 / max(range_km * legs, 1e-9),
        second_effort=1 / max((day_end - day_start) * problem.days, 1e-9),
    )


def with_sights(network: Network, sights: Ints) -> Network:
    """Returns the network with these candidate sights, and a list of neighbours for each place.

    The last neighbours of a list are ever farther away, so that moves can leave a dense cluster.
    """
    ranks = np.arange(min(NEIGHBOURS, len(sights)))
    if len(sights) > NEIGHBOURS:
        farthest = max(len(sights) // 2, NEIGHBOURS)
        ranks[-FAR_NEIGHBOURS:] = np.geomspace(NEIGHBOURS - FAR_NEIGHBOURS, farthest, FAR_NEIGHBOURS)
    near = np.empty((len(network.km), len(ranks)), np.int64)
    for place in range(len(near)):
        near[place] = sights[np.argsort(np.where(sights == place, np.inf, network.km[place, sights]))[ranks]]
    return network._replace(sights=sights, near=near)


def seconds_within_hours(problem: TourProblem) -> Floats:
    """Returns the travel times of those periods of the day in which the tour may be under way."""
    travel = problem.travel
    if travel.is_steady:
        return travel.seconds
    first, last = problem.hours
    starts, ends = travel.period_starts, np.append(travel.period_starts[1:], DAY_SECONDS)
    return travel.seconds[((starts <= last) & (ends > first)) | (starts + DAY_SECONDS <= last)]

"""From a sight list and a planner's choices to a problem."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roads.travel import DAY_SECONDS, Travel, estimated_travel
from routing.tours.problem import Charger, Sight, TourProblem, Vehicle
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.seasons import Season

DEFAULT_HOURS = (9 * 3600, 18 * 3600)


def tour_problem(
    sights: Sequence[Sight],
    chargers: Sequence[Charger],
    start: int,
    end: int,
    vehicle: Vehicle,
    travel: Travel | None = None,
    hours: tuple[float, float] = DEFAULT_HOURS,
    *,
    legs: int = 1,
    days: int = 1,
    season: Season | None = None,
    name: str = "tour",
) -> TourProblem:
    """`start` and `end` index `chargers`. `travel` covers the sights, then the chargers; by default it is estimated."""
    places: tuple[Sight | Charger, ...] = (*sights, *chargers)
    if not (0 <= start < len(chargers) and 0 <= end < len(chargers)):
        raise InputError("a tour starts and ends at a charger, and the list has no such charger")
    if len(chargers) > limits.MAX_TOUR_CHARGERS:
        raise InputError(f"{len(chargers)} chargers are more than a tour's limit of {limits.MAX_TOUR_CHARGERS}")
    if not 0 < hours[1] - hours[0] <= DAY_SECONDS:
        raise InputError("a tour's day must end after it begins, and last at most 24 hours")
    for count, noun, most in ((legs, "legs a day", limits.MAX_TOUR_LEGS), (days, "days", limits.MAX_TOUR_DAYS)):
        if not 1 <= count <= most:
            raise InputError(f"a tour has 1 to {most} {noun}, not {count}")
    if travel is None:
        travel = estimated_travel(np.array([place.lat for place in places]), np.array([place.lon for place in places]))
    if season is not None:
        battery_kwh, kwh_per_km = (
            vehicle.battery_kwh * season.battery_factor,
            vehicle.kwh_per_km * season.consumption_factor,
        )
        vehicle = replace(vehicle, battery_kwh=battery_kwh, kwh_per_km=kwh_per_km)
    return TourProblem(name, places, travel, len(sights) + start, len(sights) + end, vehicle, hours, legs, days)

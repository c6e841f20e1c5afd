"""The further rules at their most lenient, so that a bound which follows them holds for every schedule."""

import math

import numpy as np

from scheduling.engine.model.power_split import most_intake_kw
from scheduling.engine.objective import weights_of
from scheduling.engine.problem import Charger, Problem
from turnus.base.arrays import Floats


def has_diesel(problem: Problem) -> bool:
    return any(bus.diesel and bus.count != 0 for bus in problem.vehicle_types)


def least_trip_km(problem: Problem) -> Floats:
    """The range that each trip takes from the electric type that it suits best."""
    ranges = [problem.trip_kwh(bus) / bus.kwh_per_km for bus in problem.vehicle_types if not bus.diesel]
    return np.min(ranges, axis=0) if ranges else problem.trips.km


def most_kw(problem: Problem, charger: Charger) -> float:
    return min(charger.power_kw, charger.site_kw or np.inf, most_intake_kw(problem))


def plugs_at_once(problem: Problem, charger: Charger) -> float:
    """At `most_kw` each. A fraction stands for power that is shared."""
    return min(charger.plugs, (charger.site_kw or np.inf) / most_kw(problem, charger))


def least_full_batteries(problem: Problem) -> int:
    """Returns how many full batteries the trips alone empty. Each is a bus's first, or takes at least one session."""
    if has_diesel(problem) or problem.bus.diesel:
        return 0
    shares = [problem.trip_kwh(bus) / bus.usable_kwh for bus in problem.vehicle_types if not bus.diesel]
    return math.ceil(np.min(shares, axis=0).sum() * (1 - 1e-3))  # the verifier allows a little for rounding


def cost_floor(problem: Problem, vehicles: int) -> float:
    """Returns the cost of so many buses and of the hours in service, which is a first bound on the cost."""
    weights, trips = weights_of(problem), problem.trips
    return weights.bus_day * vehicles + weights.paid_hour * float((trips.arrival - trips.departure).sum()) / 3600

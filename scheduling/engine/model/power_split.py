"""Shares out a site's power among its plugs for good, so that no plan on them can pass the site's limit."""

import math
from collections.abc import Iterator
from dataclasses import replace

from scheduling.engine.problem import Charger, Problem, VehicleType

LEAST_SHARE = 0.05  # of a plug's power; a smaller remainder is not worth a stop


def with_power_split(problem: Problem) -> Problem:
    """A limited charger becomes up to two of the same id: its plugs at full power, and one on the remainder.

    Buses that take turns at full power get as much as if they shared it.
    """
    if not any(charger.site_kw for charger in problem.chargers):
        return problem
    most_kw = most_intake_kw(problem)
    return replace(problem, chargers=tuple(part for charger in problem.chargers for part in _split(charger, most_kw)))


def earlier_plugs(problem: Problem, charger: int) -> int:
    """How many of the site's plugs come before those of this part."""
    before = problem.chargers[charger - 1]
    return before.plugs if charger > 0 and before.id == problem.chargers[charger].id else 0


def most_intake_kw(problem: Problem) -> float:
    """That any of the buses takes at any level."""
    return max((_most_kw(bus) for bus in problem.vehicle_types if not bus.diesel), default=math.inf)


def _most_kw(bus: VehicleType) -> float:
    return min(bus.max_charge_kw or math.inf, max((kw for _, kw in bus.charging_curve), default=math.inf))


def _split(charger: Charger, most_kw: float) -> Iterator[Charger]:
    if charger.site_kw is None:
        yield charger
        return
    power = min(charger.power_kw, charger.site_kw, most_kw)
    full = min(charger.plugs, math.floor(charger.site_kw / power + 1e-9))
    yield replace(charger, plugs=full, power_kw=power, site_kw=None)
    remainder = charger.site_kw - full * power
    if full < charger.plugs and remainder > LEAST_SHARE * power:
        yield replace(charger, plugs=1, power_kw=remainder, site_kw=None)

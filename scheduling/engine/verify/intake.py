"""What a battery takes from a plug, summed from the curve's points and searched by halving."""

import math
from collections.abc import Callable
from itertools import pairwise

from scheduling.engine.problem import VehicleType

HALVINGS = 36  # leave a 70-billionth of the interval


def level_reached(bus: VehicleType, plug_kw: float, level: float, hours: float) -> float:
    """The most that the battery can hold after charging for so long."""
    cap = min(plug_kw, bus.max_charge_kw or math.inf)
    most = min(bus.ceiling_kwh, level + cap * hours)
    if not bus.charging_curve or hours_to_charge(bus, cap, level, most) <= hours:
        return most
    return _boundary(lambda target: hours_to_charge(bus, cap, level, target) > hours, level, most)


def least_cap_kw(bus: VehicleType, plug_kw: float, level: float, target: float, hours: float) -> float:
    """The lowest limit on power under which the battery still gets from `level` to `target` in time."""
    if target <= level or hours <= 0:
        return 0.0
    mean_kw = (target - level) / hours
    if not bus.charging_curve:
        return min(mean_kw, plug_kw)
    most_kw = min(plug_kw, max(kw for _, kw in bus.charging_curve))
    return _boundary(lambda cap: hours_to_charge(bus, cap, level, target) <= hours, min(mean_kw, most_kw), most_kw)


def hours_to_charge(bus: VehicleType, cap_kw: float, level: float, target: float) -> float:
    """Along the bus's curve, but never above the cap."""
    points = [(soc * bus.battery_kwh, kw) for soc, kw in bus.charging_curve]
    points = [(min(level, 0.0), points[0][1]), *points, (max(target, bus.battery_kwh), points[-1][1])]
    hours = 0.0
    for (left, left_kw), (right, right_kw) in pairwise(points):
        start, end = max(left, level), min(right, target)
        if start < end:
            slope = (right_kw - left_kw) / (right - left)
            powers = sorted((left_kw + slope * (start - left), left_kw + slope * (end - left)))
            hours += (end - start) * _hours_per_kwh(powers[0], powers[1], cap_kw)
    return hours


def _hours_per_kwh(low_kw: float, high_kw: float, cap_kw: float) -> float:
    """The mean of 1 / power, where the curve runs evenly between two powers and the cap cuts it off."""
    if low_kw >= cap_kw or math.isclose(low_kw, high_kw):
        return 1 / min(low_kw, cap_kw)
    bend_kw = min(high_kw, cap_kw)
    return (math.log1p((bend_kw - low_kw) / low_kw) + (high_kw - bend_kw) / cap_kw) / (high_kw - low_kw)


def _boundary(is_past: Callable[[float], bool], low: float, high: float) -> float:
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if is_past(middle) else (middle, high)
    return low

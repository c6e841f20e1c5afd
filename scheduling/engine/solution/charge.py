"""What time on a plug does to a battery. `seconds` is always the length of a booking, overhead included."""

import math

from scheduling.engine.model.curves import kwh_in, seconds_for
from scheduling.engine.solution.state import TOLERANCE_KWH, Solution
from turnus.base.jit import Records, inline, step

_kwh_in, _seconds_for = inline(kwh_in), inline(seconds_for)


@inline
def most_gain(solution: Solution, charger: int, seconds: int) -> float:
    """Returns the kWh that a booking gives if neither a curve nor a full battery holds it back."""
    site = solution.chargers[charger]
    return (seconds - site.overhead) * min(site.kwh_per_second, solution.most_rate)


@inline
def level_after(solution: Solution, charger: int, seconds: int, level: float) -> float:
    """Returns the battery's level after a booking."""
    if solution.is_tapered:
        return _along_curve(
            solution.curves[solution.bus, charger], level, seconds - solution.chargers[charger].overhead
        )
    return min(level + most_gain(solution, charger, seconds), solution.usable_kwh)


@inline
def level_before(solution: Solution, charger: int, seconds: int, level: float) -> float:
    """Returns the least level from which a booking reaches this one."""
    if solution.is_tapered:
        return _along_curve(
            solution.curves[solution.bus, charger], level, solution.chargers[charger].overhead - seconds
        )
    return max(level - most_gain(solution, charger, seconds), 0.0)


@inline
def seconds_between(solution: Solution, charger: int, level: float, target: float) -> int:
    """Returns the length of the shortest booking that reaches the target, or 0 if none is needed."""
    site, target = solution.chargers[charger], target - TOLERANCE_KWH / 100
    if target <= level:
        return 0
    if solution.is_tapered:
        curve = solution.curves[solution.bus, charger]
        seconds = _seconds_to(curve, target) - _seconds_to(curve, level)
    else:
        seconds = (target - level) / min(site.kwh_per_second, solution.most_rate)
    return max(math.ceil(seconds) + site.overhead, site.shortest)


@step
def _seconds_to(curve: Records, level: float) -> float:
    index = 0
    while index + 1 < len(curve) and curve[index + 1].level <= level:
        index += 1
    piece = curve[index]
    return piece.seconds + _seconds_for(piece.rate, piece.slope, level - piece.level)


@step
def _along_curve(curve: Records, level: float, seconds: int) -> float:
    """Returns the level so many seconds later, or earlier, between empty and full."""
    moment, index = max(_seconds_to(curve, level) + seconds, 0.0), 0
    while curve[index + 1].seconds <= moment:
        index += 1
        if index + 1 == len(curve):
            return curve[index].level
    piece = curve[index]
    return piece.level + _kwh_in(piece.rate, piece.slope, moment - piece.seconds)

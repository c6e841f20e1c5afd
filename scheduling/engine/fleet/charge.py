"""What time on a plug does to a battery. `seconds` is always the length of a booking, overhead included."""

import math

from scheduling.engine.curves import kwh_in, seconds_for
from scheduling.engine.fleet.state import TOLERANCE_KWH, Fleet
from turnus.jit import Records, inline, step

_kwh_in, _seconds_for = inline(kwh_in), inline(seconds_for)


@inline
def most_gain(fleet: Fleet, charger: int, seconds: int) -> float:
    """If the battery took all that the bus can."""
    site = fleet.chargers[charger]
    return (seconds - site.overhead) * min(site.kwh_per_second, fleet.most_rate)


@inline
def level_after(fleet: Fleet, charger: int, seconds: int, level: float) -> float:
    if fleet.is_tapered:
        return _along_curve(fleet.curves[fleet.bus, charger], level, seconds - fleet.chargers[charger].overhead)
    return min(level + most_gain(fleet, charger, seconds), fleet.usable_kwh)


@inline
def level_before(fleet: Fleet, charger: int, seconds: int, level: float) -> float:
    """The least from which a booking reaches this level."""
    if fleet.is_tapered:
        return _along_curve(fleet.curves[fleet.bus, charger], level, fleet.chargers[charger].overhead - seconds)
    return max(level - most_gain(fleet, charger, seconds), 0.0)


@inline
def seconds_between(fleet: Fleet, charger: int, level: float, target: float) -> int:
    """The shortest booking that reaches the target, or 0 if none is needed."""
    site, target = fleet.chargers[charger], target - TOLERANCE_KWH / 100
    if target <= level:
        return 0
    if fleet.is_tapered:
        curve = fleet.curves[fleet.bus, charger]
        seconds = _seconds_to(curve, target) - _seconds_to(curve, level)
    else:
        seconds = (target - level) / min(site.kwh_per_second, fleet.most_rate)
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
    """The level so many seconds later, or earlier, from empty to full."""
    moment, index = max(_seconds_to(curve, level) + seconds, 0.0), 0
    while curve[index + 1].seconds <= moment:
        index += 1
        if index + 1 == len(curve):
            return curve[index].level
    piece = curve[index]
    return piece.level + _kwh_in(piece.rate, piece.slope, moment - piece.seconds)

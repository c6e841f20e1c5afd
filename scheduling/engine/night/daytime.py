"""The schedule's own sessions as windows. They keep their plugs and times."""

from scheduling.engine.model.curves import charging_profile
from scheduling.engine.night.windows import PlugSlot, Window, at_full_power, cuts_between, is_curved
from scheduling.engine.problem import Charger, Problem, VehicleType
from scheduling.engine.schedule import Activity, Block, Kind

ROUNDING_KWH = 0.002  # of a gain read from a file; in a short session it is a power that a site's limit would feel
_HALVINGS = 24


def day_windows(problem: Problem, block: Block, bus: VehicleType) -> tuple[list[Window], float]:
    """And the level at the pull-in."""
    chargers = {charger.id: charger for charger in problem.chargers}
    windows, level, stated = [], bus.ceiling_kwh, bus.ceiling_kwh
    for session in block.of_kind(Kind.CHARGE):
        level -= stated - session.soc_start_kwh
        windows.append(_window(problem, block, bus, chargers[session.charger_id], session, level))
        level, stated = windows[-1].levels[-1].item(), session.soc_end_kwh
    return windows, min(level - (stated - block.activities[-1].soc_end_kwh), bus.ceiling_kwh)


def _window(
    problem: Problem, block: Block, bus: VehicleType, charger: Charger, session: Activity, level: float
) -> Window:
    slot = PlugSlot(block.id, session.from_place, charger.id, session.plug, session.start, session.end)
    cuts = cuts_between(min(session.start + charger.connect_seconds, session.end), session.end, problem.tariff)
    profile = charging_profile(bus, charger.power_kw)
    if charger.site_kw is None or len(cuts) == 1:
        return at_full_power(slot, profile, cuts, level, session.soc_end_kwh)
    # The site's limit holds for the steady draws of the schedule, and may not at full power.
    target = min(level + session.gained_kwh - ROUNDING_KWH, bus.ceiling_kwh)
    draw = charging_profile(bus, _least_kw(bus, charger.power_kw, level, target, int(cuts[-1] - cuts[0])))
    window = at_full_power(slot, draw, cuts, level, target)
    return window if is_curved(draw) else Window(slot, profile, cuts, window.levels)


def _least_kw(bus: VehicleType, plug_kw: float, level: float, target: float, seconds: int) -> float:
    def suffices(kw: float) -> bool:
        return charging_profile(bus, kw).level_after(level, seconds) >= target - 1e-9

    low, high = min(max(3600 * (target - level) / seconds, 1e-6), plug_kw), plug_kw
    if suffices(low):
        return low
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return high

"""What each charging session could take beyond its plan, at no cost to any other bus."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from scheduling.engine.model.opening import open_periods
from scheduling.engine.problem import Charger
from scheduling.engine.schedule import Activity, Block, Schedule
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.site_power import SUMMING_KW, Draw, draw_of, load_steps
from turnus.base.clock import DAY

LEAST_KW = 1e-6  # a charging profile needs some power


class Leeway(NamedTuple):
    kw: float  # the most it may draw
    until: int  # when the bus has to be off the plug


def leeways(lookup: Lookup, schedule: Schedule) -> dict[Activity, Leeway]:
    in_order = sorted(schedule.sessions(), key=lambda pair: (pair[1].start, pair[1].end))
    draws: dict[str, dict[Activity, Draw]] = defaultdict(dict)
    for block, session in in_order:
        bus, charger = lookup.buses[block.vehicle_type], lookup.chargers[session.charger_id]
        draws[charger.id][session] = draw_of(bus, charger, session, session.soc_start_kwh, session.soc_end_kwh)
    taken = _taken_by_another(in_order)
    return dict(pair for site, planned in draws.items() for pair in _at_site(lookup.chargers[site], planned, taken))


def _at_site(
    charger: Charger, draws: dict[Activity, Draw], taken: dict[Activity, int]
) -> Iterator[tuple[Activity, Leeway]]:
    load, periods = load_steps(draws.values()), open_periods(charger)
    for session, kw in _shared_power(charger, draws).items():
        until = _closing_time(periods, session.end)
        if session in taken:
            until = min(until, taken[session] - charger.changeover_seconds)
        if charger.site_kw is not None:
            until = _first_load_above(charger.site_kw - kw, load, session.end, until)
        yield session, Leeway(max(kw, LEAST_KW), until)


def _taken_by_another(in_order: list[tuple[Block, Activity]]) -> dict[Activity, int]:
    """For each session, when another bus next takes its plug, if one does."""
    taken: dict[Activity, int] = {}
    unbroken: dict[tuple[str, int], tuple[str, list[Activity]]] = {}  # on each plug, the last block and its sessions
    for block, session in in_order:
        plug = session.charger_id, session.plug
        holder, sessions = unbroken.get(plug, (block.id, []))
        if holder != block.id:
            taken |= dict.fromkeys(sessions, session.start)
            sessions = []
        unbroken[plug] = block.id, [*sessions, session]
    return taken


def _shared_power(charger: Charger, draws: dict[Activity, Draw]) -> dict[Activity, float]:
    """Each keeps its planned draw and gets a share of what the site has to spare, as a cold day hits all buses."""
    if charger.site_kw is None:
        return dict.fromkeys(draws, charger.power_kw)
    moments = sorted({moment for draw in draws.values() for moment in (draw.start, draw.end)})
    spans = {
        session: range(bisect_left(moments, draw.start), bisect_left(moments, draw.end))
        for session, draw in draws.items()
    }
    spare, sharers = [charger.site_kw] * len(moments), [0] * len(moments)
    for session, span in spans.items():
        for index in span:
            spare[index] -= draws[session].kw
            sharers[index] += 1
    powers = {}
    for session, span in spans.items():
        share = min((spare[index] / sharers[index] for index in span), default=0.0)
        extra = min(max(share, 0.0), charger.power_kw - draws[session].kw)
        powers[session] = draws[session].kw + extra
        for index in span:
            spare[index] -= extra
            sharers[index] -= 1
    return powers


def _closing_time(periods: list[tuple[int, int]], moment: int) -> int:
    """Of a charger that is open at the moment. One that never closes is given a day."""
    left = (closes - opens - (moment - opens) % DAY for opens, closes in periods)
    return moment + max(left, default=DAY)


def _first_load_above(kw: float, load: list[tuple[int, float]], start: int, end: int) -> int:
    """The first such moment from `start` on, or else `end`."""
    for index in range(max(bisect_right(load, start, key=lambda step: step[0]) - 1, 0), len(load)):
        moment, drawn = load[index]
        if moment >= end:
            break
        if drawn > kw + SUMMING_KW:
            return max(moment, start)
    return end

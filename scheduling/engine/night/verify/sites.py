"""What the buses share: plugs, power and the bill."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from scheduling.engine.night.plan import DAYS_A_MONTH, QUARTER, Night, Step
from scheduling.engine.problem import Problem
from turnus.base.clock import DAY

ROUNDING_KW = 0.05
ROUNDING_SHARE = 0.001  # of a charger's limit, which a schedule keeps only to the decimals of its file


def plug_faults(problem: Problem, night: Night) -> Iterator[str]:
    stated = {problem.places[depot.place].id: depot for depot in reversed(problem.depots)}
    for depot in night.depots:
        own = stated[depot.place]
        equipment = (depot.plugs, depot.planned_power_kw, depot.grid_kw)
        if equipment != (own.plugs, own.power_kw or depot.planned_power_kw, own.grid_kw):
            yield f"the plan misstates what {own.id} has"
        if depot.unfilled_buses != sum(1 for stay in night.stays if stay.short_kwh and stay.place == depot.place):
            yield f"the plan miscounts the buses that leave {own.id} short"
        plugs = defaultdict(list)
        for session in night.sessions:
            if session.place == depot.place and not session.charger_id:
                plugs[session.plug].append((session.start % DAY, session.end - session.start))
        for plug, turns in plugs.items():
            if not 1 <= plug <= depot.planned_plugs:
                yield f"{own.id} has no plug {plug}"
            around = [*sorted(turns), (min(turns)[0] + DAY, 0)]
            if any(start + seconds > next_start for (start, seconds), (next_start, _) in pairwise(around)):
                yield f"two buses are on plug {plug} of {own.id} at once"


def power_faults(problem: Problem, night: Night) -> Iterator[str]:
    grids = {problem.places[depot.place].id: depot.grid_kw for depot in problem.depots if depot.grid_kw}
    grids |= {depot.place: depot.planned_grid_kw or 0.0 for depot in night.depots if depot.place in grids}
    for place, limit in grids.items():
        steps = (step for session in night.sessions if session.place == place for step in session.steps)
        kw = _highest_kw((start % DAY, start % DAY + end - start, kw, kwh) for start, end, kw, kwh in steps)
        if kw > limit + ROUNDING_KW:
            yield f"the depot at {place} draws {kw:.1f} kW, above its limit of {limit:g} kW"
    for charger in problem.chargers:
        if charger.site_kw:
            kw = _highest_kw(step for each in night.sessions if each.charger_id == charger.id for step in each.steps)
            if kw > charger.site_kw * (1 + ROUNDING_SHARE) + ROUNDING_KW:
                yield f"{charger.id} draws {kw:.1f} kW, above its limit of {charger.site_kw:g} kW"


def bill_faults(problem: Problem, night: Night) -> Iterator[str]:
    steps: dict[str, list[Step]] = defaultdict(list)
    for session in night.sessions:
        steps[session.place] += session.steps
    if steps.keys() != {site.place for site in night.bill.sites}:
        yield "the bill is for other sites than those where buses charge"
    prices = problem.tariff.prices if problem.tariff else ((0, 0.0),)
    demand_charge = problem.tariff.demand_charge if problem.tariff else 0.0
    for site in night.bill.sites:
        kw, cost = [0.0] * (DAY // QUARTER), 0.0
        for start, end, _, kwh in steps[site.place]:
            price = _price(prices, start)
            if start // QUARTER != (end - 1) // QUARTER or price != _price(prices, end - 1):
                yield f"a step at {site.place} runs from {start} s into another quarter of an hour or another price"
            kw[start % DAY // QUARTER] += kwh * 3600 / QUARTER
            cost += kwh * price
        due = (cost + max(kw) * demand_charge / DAYS_A_MONTH, sum(kw) * QUARTER / 3600, max(kw), *kw)
        billed = (site.cost or 0.0, site.kwh, site.peak_kw, *site.kw)
        if not all(math.isclose(one, other, abs_tol=1e-4) for one, other in zip(due, billed, strict=True)):
            yield f"the bill of {site.place} is not that of its sessions"


def _price(prices: tuple[tuple[int, float], ...], moment: int) -> float:
    return next((price for start, price in reversed(prices) if start <= moment % DAY), prices[-1][1])


def _highest_kw(steps: Iterable[tuple[int, int, float, float]]) -> float:
    changes: dict[int, float] = defaultdict(float)
    for start, end, kw, _ in steps:
        changes[start] += kw
        changes[end] -= kw
    return max(accumulate(changes[moment] for moment in sorted(changes)), default=0.0)

"""Each site's power over the day, and what it costs."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from scheduling.engine.model.tariff import Tariff
from scheduling.engine.night.plan import DAYS_A_MONTH, QUARTER, Bill, Session, SiteBill, Step
from scheduling.engine.problem import Place, Problem
from turnus.base.arrays import Floats, Ints
from turnus.base.clock import DAY


def prices_at(tariff: Tariff, moments: Ints) -> Floats:
    starts, prices = zip(*tariff.prices, strict=True)
    return np.array(prices)[np.searchsorted(starts, moments % DAY, side="right") - 1]  # -1 is yesterday's last


def bill_of(problem: Problem, sessions: Iterable[Session]) -> Bill:
    """Of the places that have a session, depots first."""
    steps: dict[str, list[Step]] = defaultdict(list)
    for session in sessions:
        steps[session.place] += session.steps
    sites = [depot.place for depot in problem.depots] + [charger.place for charger in problem.chargers]
    places = [problem.places[site] for site in dict.fromkeys(sites)]
    return Bill(tuple(_site_bill(place, steps[place.id], problem.tariff) for place in places if place.id in steps))


def _site_bill(place: Place, steps: list[Step], tariff: Tariff | None) -> SiteBill:
    starts, kwh = np.array([step.start for step in steps], dtype=int), np.array([step.kwh for step in steps])
    kw = np.bincount(starts % DAY // QUARTER, kwh, DAY // QUARTER) * 3600 / QUARTER
    return SiteBill(
        place=place.id,
        name=place.name,
        kwh=float(kwh.sum()),
        peak_kw=float(kw.max()),
        energy_cost=float(kwh @ prices_at(tariff, starts)) if tariff else None,
        demand_cost=float(kw.max()) * tariff.demand_charge / DAYS_A_MONTH if tariff else None,
        kw=tuple(kw.tolist()),
    )

"""The night and the bill of the reference winter schedules, with an invented tariff and depot plugs."""

import time
from collections.abc import Iterator
from dataclasses import replace

from benchmarks.data import DATA, problem_path
from benchmarks.tables import Row, duration
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.model.tariff import Tariff
from scheduling.engine.night.planner import plan_night
from scheduling.exports.blocks_reader import read_blocks, with_ids_of
from turnus.base.seasons import SEASONS

TARIFF = Tariff(((6 * 3600, 0.25), (22 * 3600, 0.10)), demand_charge=12)
# The problem, and its depot's plugs, their kW and its grid limit.
CASES = (
    ("zilina-ds10", 70, 50, None),
    ("zilina-ds10", 20, 50, 900),
    ("vilnius", 490, 100, None),
    ("vilnius", 200, 100, 13_000),
)


def rows() -> Iterator[Row]:
    for name, plugs, power_kw, grid_kw in CASES:
        problem = read_problem(problem_path(name)).in_season(SEASONS["winter"])
        schedule = with_ids_of(problem, read_blocks(DATA / "solutions" / f"{name}.winter.csv.gz"))
        depots = tuple(replace(depot, plugs=plugs, power_kw=power_kw, grid_kw=grid_kw) for depot in problem.depots)
        began = time.monotonic()
        night = plan_night(replace(problem, depots=depots, tariff=TARIFF), schedule)
        seconds, (depot,) = time.monotonic() - began, night.depots
        yield {
            "Problem": name,
            "Buses": str(schedule.vehicles),
            "Day sessions": f"{sum(1 for _ in schedule.sessions()):,}",
            "Depot": f"{plugs} × {power_kw} kW" + (f", grid {grid_kw:,} kW" if grid_kw else ""),
            "Fits": "yes" if night.fits else "no",
            "Plugs: proven, found": f"{depot.least_plugs}, {depot.enough_plugs}",
            "On arrival": f"{night.on_arrival.cost:,.0f}",
            "Planned": f"{night.bill.cost:,.0f}",
            "Time": duration(seconds),
        }

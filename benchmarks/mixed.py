"""`auto` on Žilina's 971 trips in winter, with a mixed fleet, real chargers, and every optional rule at once."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from benchmarks.data import problem_path
from benchmarks.night import TARIFF
from benchmarks.tables import Row, duration
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.model.vehicles import Route, diesel_type
from scheduling.engine.night.planner import plan_night
from scheduling.engine.problem import Depot, Problem, VehicleType
from scheduling.engine.result import Progress
from scheduling.engine.solve import solve
from turnus.base.seasons import SEASONS

HOUR = 3600
LIMIT = 100  # which leaves a sixth of two minutes for reading, the night and the report


def twenty_electric(problem: Problem) -> Problem:
    return replace(problem, vehicle_types=(replace(problem.bus, count=20), diesel_type()))


def real_chargers(problem: Problem) -> Problem:
    chargers = tuple(
        replace(
            charger,
            plugs=charger.plugs + 2,
            site_kw=charger.power_kw * (charger.plugs + 1.5),
            connect_seconds=60,
            min_session_seconds=300,
            changeover_seconds=60,
            opening_hours=((5 * HOUR, 22 * HOUR),),
        )
        for charger in problem.chargers
    )
    bus = replace(problem.bus, max_charge_kw=75, charging_curve=((0.7, 150), (1.0, 20)))
    return replace(problem, chargers=chargers, vehicle_types=(bus,))


def everything(problem: Problem) -> Problem:
    problem = real_chargers(problem)
    small = replace(problem.bus, count=24, season_climate_kw=(("winter", 3.0),))
    large = VehicleType("ebus-250", 250, 1.0, min_soc=0.1, count=12, season_climate_kw=(("winter", 5.0),))
    depot, yard = problem.depots[0], Depot("yard", problem.chargers[0].place)
    routes = sorted(set(problem.trips.routes))
    return replace(
        problem,
        vehicle_types=(small, large, diesel_type(count=22)),
        depots=tuple(replace(site, capacity=30, plugs=12, power_kw=80, grid_kw=700) for site in (depot, yard)),
        routes=(
            Route(routes[0], (small.id, large.id)),
            Route(routes[1], ("diesel",)),
            Route(routes[2], consumption_factor=1.2),
        ),
        tariff=TARIFF,
    )


CASES: dict[str, Callable[[Problem], Problem]] = {
    "Twenty electric buses": twenty_electric,
    "Real chargers": real_chargers,
    "Everything": everything,
}


def rows() -> Iterator[Row]:
    for title, amend in CASES.items():
        problem = amend(read_problem(problem_path("zilina-ds10"))).in_season(SEASONS["winter"])
        moments: list[Progress] = []
        result = solve(problem, time_limit=LIMIT, on_progress=moments.append)
        schedule = result.schedule
        reached = next(moment.seconds for moment in moments if moment.vehicles == schedule.vehicles)
        yield {
            "Case": title,
            "Buses": f"{schedule.vehicles} in {duration(reached)}",
            "Bound": str(result.lower_bound),
            "Unserved trips": str(len(result.unserved)),
            "Electric km": f"{result.electric_km:,.0f} ({result.electric_km / schedule.service_km:.0%})",
            "Empty km": f"{schedule.deadhead_km:,.0f}",
            "Night fits": "yes" if plan_night(problem, schedule).fits else "no",
            "Ended after": f"{result.seconds:.0f} s",
        }

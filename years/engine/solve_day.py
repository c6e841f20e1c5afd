"""Solves one day of a year."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.execution.job import FIRST_PLAN_SECONDS
from scheduling.engine.execution.kernel_groups import REPAIRING
from scheduling.engine.methods.registry import DEFAULT_METHOD, method_named
from scheduling.engine.model.vehicles import diesel_type
from scheduling.engine.night.plan import asks_for_night
from scheduling.engine.night.planner import plan_night
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress, Result
from scheduling.engine.revision.carry_over import carry_over
from scheduling.engine.revision.repair import NO_BUS, repair
from scheduling.engine.schedule import Schedule
from scheduling.engine.solve import solve
from turnus.base.compiling import Compilation
from years.engine.amounts import Amounts, amounts_of
from years.engine.figures import DayFigures, figures_of
from years.engine.plan import PlannedDay, YearPlan

DIESEL_SHARE, NIGHT_SHARE = 0.1, 0.1  # of the day's time
COMPARING_SECONDS_A_TRIP = 1e-4  # to put the plan's blocks on diesel buses, which comes out of diesel's share
CAPPED_SHARE = 0.75  # of the search, where the year's fleet may turn out too small for the day
LEAST_SECONDS = 0.01
LEAST_SECOND_SEARCH_SECONDS = 2.0
HURRIED_FACTOR = 1.5  # on the lower bound; a first plan that ran out of time has a multiple of it


class SolvedDay(NamedTuple):
    problem: Problem  # before the season's factors, and with the cap on buses if one was set
    result: Result
    figures: DayFigures


@dataclass(frozen=True)
class _Solver:
    seed: int
    on_progress: Callable[[Progress], None] | None
    should_stop: Callable[[], bool] | None
    cores: Callable[[], int] | None

    def __call__(self, problem: Problem, deadline: float, start: Schedule | None = None) -> Result:
        # A stop waits for the first plan, since one made in haste has several times the buses.
        should_stop, earliest = self.should_stop, time.monotonic() + min(FIRST_PLAN_SECONDS)
        return solve(
            problem,
            time_limit=max(deadline - time.monotonic(), LEAST_SECONDS),
            seed=self.seed,
            on_progress=self.on_progress,
            should_stop=should_stop and (lambda: should_stop() and time.monotonic() > earliest),
            start=start,
            cores=self.cores,
        )


def kernels_of(problem: Problem) -> list[str]:
    """Returns the groups of kernels that the days of a year like this problem need."""
    return list(dict.fromkeys([*REPAIRING, *method_named(DEFAULT_METHOD).kernels_for(problem)]))


def solve_day(
    plan: YearPlan,
    day: PlannedDay,
    problem: Problem,
    seconds: float,
    *,
    start: Schedule | None = None,
    fleet: int | None = None,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    cores: Callable[[], int] | None = None,
) -> SolvedDay:
    """Solves the day within `seconds`, counted once the kernels are compiled. The callbacks are those of `solve`.

    `problem` is that of the day's date, before the season's factors. `start` is the schedule of `day.start_from`.
    `fleet` is the most buses of any day so far. A solve for cost keeps within it, unless it finds no way to. A day that
    would raise the fleet, or whose first plan was made in haste, is searched for as long again.
    """
    with Compilation(kernels_of(problem)) as compilation:
        compilation.load()
    solver, began, on_diesel = _Solver(seed, on_progress, should_stop, cores), time.monotonic(), None
    for_diesel = DIESEL_SHARE * seconds * plan.is_first_of_its_type(day)
    for_comparing = min(COMPARING_SECONDS_A_TRIP * len(problem.trips), for_diesel / 2)
    if plan.is_first_of_its_type(day):
        on_diesel = _on_diesel(replace(solver, on_progress=None), problem, began + for_diesel - for_comparing)
    in_season, for_night = problem.in_season(day.season), NIGHT_SHARE * seconds * asks_for_night(problem)
    start = _repaired(in_season, start)
    result = _within_fleet(solver, in_season, began + seconds - for_night - for_comparing, start, fleet)
    if _may_raise_needlessly(result, fleet) or (start is None and _looks_hurried(result)):
        deadline = time.monotonic() + max(seconds, LEAST_SECOND_SEARCH_SECONDS)
        result = _searched_again(solver, result, deadline)
    if asks_for_night(problem):
        result = replace(result, night=plan_night(result.problem, result.schedule, for_night))
    if on_diesel is not None:
        on_diesel = _no_worse_than(result.schedule, problem, on_diesel)
    problem = problem.with_settings(result.problem.settings)
    return SolvedDay(problem, result, figures_of(problem, result, plan.seasons.dated, on_diesel))


def _repaired(problem: Problem, schedule: Schedule | None) -> Schedule | None:
    """Returns the blocks as a valid schedule of all the trips that a bus can serve, if they can be made one."""
    if schedule is None:
        return None
    mended = repair(problem, carry_over(schedule, problem).schedule)
    lacks_a_bus = any(trip.reason == NO_BUS for trip in mended.unserved)
    return None if lacks_a_bus or mended.dropped_links else mended.schedule


def _within_fleet(
    solver: _Solver, problem: Problem, deadline: float, start: Schedule | None, fleet: int | None
) -> Result:
    """Solves with the fleet as a cap where cost is the objective. A search for the fewest buses needs none."""
    settings = problem.settings
    is_capped = settings.exact_vehicles or (settings.max_vehicles is not None and settings.max_vehicles <= (fleet or 0))
    if not fleet or not settings.minimises_cost or is_capped or diesel_fleet(problem) > fleet:
        return solver(problem, deadline, start)
    capped = _with_settings(problem, max_vehicles=fleet)
    if start is not None and start.vehicles <= fleet:
        return solver(capped, deadline, start)
    result = solver(capped, deadline - (1 - CAPPED_SHARE) * (deadline - time.monotonic()))
    whole = _repaired(problem, result.schedule) if result.unserved else result.schedule
    if whole is not None and whole.trip_ids == result.schedule.trip_ids:
        return result
    return solver(problem, deadline, whole)


def _may_raise_needlessly(result: Result, fleet: int | None) -> bool:
    return fleet is not None and result.schedule.vehicles > max(fleet, result.lower_bound)


def _looks_hurried(result: Result) -> bool:
    return result.schedule.vehicles > HURRIED_FACTOR * result.lower_bound + 1


def _searched_again(solver: _Solver, first: Result, deadline: float) -> Result:
    second = solver(first.problem, deadline, first.schedule)
    bound = max(first.lower_bound, second.lower_bound)
    return replace(second, lower_bound=bound, seconds=first.seconds + second.seconds)


def _on_diesel(solver: _Solver, problem: Problem, deadline: float) -> Amounts:
    """Returns the amounts of the same trips, rules and objective with as many diesel buses as it takes."""
    result = solver(_with_diesel_buses(problem), deadline)
    return amounts_of(result.problem, result.schedule)


def _no_worse_than(schedule: Schedule, problem: Problem, on_diesel: Amounts) -> Amounts:
    """Returns diesel's amounts, or those of the schedule's blocks on diesel buses if they are better.

    Diesel's search is the shorter one, and what it leaves undone must not count as a saving of the plan.
    """
    diesel = _with_diesel_buses(problem)
    if (same_blocks := _repaired(diesel, schedule)) is None:
        return on_diesel

    def rank(amounts: Amounts) -> tuple[float, ...]:
        objective = (amounts.cost,) if problem.settings.minimises_cost else (amounts.bus_days, amounts.empty_km)
        return (-amounts.trips, *objective)

    return min(on_diesel, amounts_of(diesel, same_blocks), key=rank)


def _with_diesel_buses(problem: Problem) -> Problem:
    depots = tuple(replace(depot, capacity=None) for depot in problem.depots)
    diesel = replace(problem, vehicle_types=(diesel_type(),), depots=depots, chargers=(), routes=())
    return _with_settings(diesel, max_vehicles=None, exact_vehicles=False)


def _with_settings(problem: Problem, **changes: object) -> Problem:
    return problem.with_settings(problem.settings.model_copy(update=changes))

"""The engine's entry point."""

import math
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import Any

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.fleet.construct import quick_plan
from scheduling.engine.fleet.tidy import tidied
from scheduling.engine.methods.registry import DEFAULT_METHOD, METHODS, Method, method_named
from scheduling.engine.plan import Plan, plan_of
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress, Result
from scheduling.engine.schedule import Schedule
from scheduling.engine.search import Incumbent, Search, incumbent
from scheduling.engine.servable import Servable, servable_part
from scheduling.engine.timing import timed_schedule
from scheduling.engine.verify import verify
from scheduling.engine.warm_up import compile_kernels
from turnus.errors import InputError

POLL_SECONDS = 0.2


class InvalidScheduleError(RuntimeError):
    """A method proposed a schedule that the verifier rejects. This is a fault in Turnus, not in the input."""


def solve(
    problem: Problem,
    method: str = DEFAULT_METHOD,
    time_limit: float = 60.0,
    seed: int = 0,
    params: Mapping[str, Any] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    should_stop: Callable[[], bool] | None = None,
    start: Schedule | None = None,
) -> Result:
    """Schedules a problem, to which `Problem.in_season` has applied the season.

    `time_limit` is in seconds of wall time, counted once the kernels are compiled. The two callbacks are
    called on this thread several times a second. Reaching the limit or stopping gives the best verified
    schedule so far. `start` is a schedule of an earlier solve, and the result is no worse.
    """
    chosen = method_named(method)
    settings = chosen.parse_params(params or {})
    if not (math.isfinite(time_limit) and time_limit > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit:g}")
    chosen.check(problem, settings)
    job = _Job(problem, chosen, settings, time_limit, seed, start)
    with ThreadPoolExecutor(1, thread_name_prefix="solve") as thread:
        outcome = thread.submit(job.run)
        try:
            while not outcome.done():
                if on_progress is not None:
                    on_progress(job.progress())
                if should_stop is not None and should_stop():
                    job.stop()
                wait([outcome], timeout=POLL_SECONDS)
        finally:
            job.stop()  # an exception in a callback must not leave the method running
    result = outcome.result()
    if on_progress is not None:
        fleet, km = result.schedule.vehicles, result.schedule.deadhead_km
        bounds = (result.lower_bound, result.diesel_vehicles)
        on_progress(Progress(result.seconds, "Finished", fleet, km, *bounds, best_result=lambda: result))
    return result


def warm_up() -> None:
    """Compiles every method's kernels now, so that no solve has to wait for it."""
    for method in METHODS.values():
        compile_kernels(method)


class _Job:
    """One solve: `run` works on its own thread while the caller's reads `progress`."""

    def __init__(
        self,
        problem: Problem,
        method: Method,
        params: Any,
        time_limit: float,
        seed: int,
        start: Schedule | None,
    ) -> None:
        self.problem, self.method, self.params = problem, method, params
        self.time_limit, self.seed, self.start = time_limit, seed, start
        self.began: float | None = None
        self.search: Search | None = None
        self.stop_wanted = False

    def run(self) -> Result:
        compile_kernels(self.method)
        self.began = time.monotonic()
        self.servable: Servable = servable_part(self.problem)
        served = self.servable.problem
        self.diesel_vehicles = diesel_fleet(served)
        first_plan = quick_plan(served, self.servable.escorts) if len(served.trips) else ()
        self.fallback = incumbent(served, first_plan)
        deadline = self.began + self.time_limit
        search = Search(served, self.servable.escorts, first_plan, self.seed, deadline, self.diesel_vehicles)
        if self.start is not None:
            search.offer(self._resumed_plan(self.start))
        self.search = search
        if len(served.trips) and not self.stop_wanted:
            self.method.run(search, self.params)
        return self._result(search, search.best)

    def stop(self) -> None:
        self.stop_wanted = True
        if self.search is not None:
            self.search.stop()

    def progress(self) -> Progress:
        if self.began is None:
            return Progress(0.0, "Loading the solver, which takes a minute the first time")
        seconds, search = time.monotonic() - self.began, self.search
        if search is None:
            return Progress(seconds, "Finding a first schedule")
        best = search.best
        return Progress(
            seconds,
            search.stage,
            vehicles=None if best is None else best.vehicles,
            deadhead_km=None if best is None else best.deadhead_km,
            lower_bound=search.lower_bound,
            diesel_vehicles=self.diesel_vehicles,
            best_result=None if best is None else partial(self._result, search, best),
        )

    def _resumed_plan(self, start: Schedule) -> Plan:
        if violations := verify(self.servable.problem, start):
            raise InputError(f"the schedule to start from is not valid: {violations[0]}")
        return plan_of(self.servable.problem, start)

    def _result(self, search: Search, best: Incumbent | None) -> Result:
        assert self.began is not None
        notes = list(search.notes)
        if best is None and self.fallback.plan:
            notes.append(f"{self.method.title} found no schedule of its own, so this is the quick heuristic's.")
        plan = (best or self.fallback).plan
        schedule = timed_schedule(search.problem, tidied(search.problem, plan) if plan else ())
        unserved = self.servable.unserved
        if violations := verify(self.problem, schedule, [trip.trip_id for trip in unserved]):
            raise InvalidScheduleError(f"{self.method.name} proposed an invalid schedule: {violations[0]}")
        return Result(
            problem=self.problem,
            schedule=schedule,
            method=self.method.name,
            seed=self.seed,
            diesel_vehicles=self.diesel_vehicles,
            lower_bound=search.lower_bound,
            seconds=time.monotonic() - self.began,
            unserved=unserved,
            model_bound=search.model_bound,
            notes=tuple(notes),
            details=dict(search.details),
        )

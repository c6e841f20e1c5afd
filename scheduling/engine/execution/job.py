"""The steps of one solve, from the problem to a verified result."""

import math
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from scheduling.engine.annealing.warm_start import offer_warm_start
from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.bounds.watch import watch_bound
from scheduling.engine.execution.base import LOADING, BaseJob
from scheduling.engine.execution.base import InvalidScheduleError as InvalidScheduleError
from scheduling.engine.execution.kernel_groups import FIRST_PLAN, SEED_BLOCKS
from scheduling.engine.methods.params import WarmStartParams
from scheduling.engine.model.power_split import with_power_split
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress, Result
from scheduling.engine.schedule import Kind, Schedule
from scheduling.engine.solution.capacity import has_capacity_limits, without_excess_blocks
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.plan import Plan, plan_of
from scheduling.engine.solution.search import Incumbent, Search, incumbent
from scheduling.engine.solution.servable import Servable, needs_seed_blocks, servable_part
from scheduling.engine.solution.tidy import tidied
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.verify import verify
from turnus.base.compiling import is_compiled
from turnus.base.errors import InputError


class Job(BaseJob):
    """One solve. Its first schedule is on show while the method's own kernels are still being compiled."""

    search: Search | None = None
    warm_start: Incumbent | None = None
    _shows_first_plan = False

    def _run(self) -> Result:
        self._load([FIRST_PLAN])
        problem = with_power_split(self.problem)
        if is_compiled(SEED_BLOCKS) or needs_seed_blocks(problem):
            self._load([SEED_BLOCKS])
        self.servable: Servable = servable_part(problem)
        served, seed_blocks = self.servable.problem, self.servable.seed_blocks
        first_plan = quick_plan(served, seed_blocks) if len(served.trips) else ()
        search = Search(served, seed_blocks, first_plan, self.seed, math.inf, diesel_fleet(served), cores=self.cores)
        self.fallback = incumbent(served, first_plan, search.score(first_plan))
        if self.start is not None and (resumed := self._resumed_plan(self.start)):
            search.offer(resumed)
        self.search = search
        self._load(may_stop=True)
        search.deadline = time.monotonic() + self.time_limit - self.seconds
        if len(served.trips) and not self.stop_wanted:
            self._search(search)
        return self._result(search, search.best)

    def stop(self) -> None:
        super().stop()
        if self.search is not None:
            self.search.stop()

    def limit_cores(self, cores: int) -> None:
        super().limit_cores(cores)
        if self.search is not None:
            self.search.cores = cores

    def progress(self) -> Progress:
        seconds, search, loading = self.seconds, self.search, self.loading_stage
        if search is None:
            return Progress(seconds, loading or "Finding a first schedule")
        self._shows_first_plan |= loading not in (None, LOADING)
        best = search.best or (self.fallback if self._shows_first_plan else None)
        return Progress(
            seconds,
            loading or search.stage,
            vehicles=None if best is None else best.vehicles,
            deadhead_km=None if best is None else best.deadhead_km,
            lower_bound=search.lower_bound,
            diesel_vehicles=search.diesel_vehicles,
            best_result=None if best is None else partial(self._result, search, best),
            score=None if best is None else best.score,
            diesel_km=0.0 if best is None else best.diesel_km,
        )

    def _search(self, search: Search) -> None:
        method_ended = threading.Event()
        with ThreadPoolExecutor(1, thread_name_prefix="bound") as thread:
            bounding = thread.submit(watch_bound, search, method_ended, self._served_problem())
            try:
                if isinstance(self.params, WarmStartParams) and self.params.warm_start:
                    offer_warm_start(search)
                    self.warm_start = search.best
                self.method.run(search, self.params)
            except BaseException:
                search.stop()
                raise
            finally:
                method_ended.set()
            search.stage = "Proving a lower bound"
        bounding.result()

    def _served_problem(self) -> Problem:
        """Returns the servable trips with the sites' power limits as given, which allow more than the split does."""
        return self.problem.with_trips(self.servable.problem.trips)

    def _resumed_plan(self, start: Schedule) -> Plan:
        """Returns the plan behind the start, or an empty one if the start left trips out for want of buses."""
        problem = self._served_problem()
        served = {trip.trip_id for block in start.blocks for trip in block.of_kind(Kind.TRIP)}
        left_out = set(problem.trips.ids) - served if has_capacity_limits(problem) else set()
        if violations := verify(problem, start, left_out):
            raise InputError(f"the schedule to start from is not valid: {violations[0]}")
        return () if left_out else plan_of(self.servable.problem, start)

    def _result(self, search: Search, best: Incumbent | None) -> Result:
        plan, left_out = without_excess_blocks(search.problem, (best or self.fallback).plan)
        schedule = timed_schedule(search.problem, tidied(search.problem, plan) if plan else ())
        unserved = (*self.servable.unserved, *left_out)
        if violations := verify(self.problem, schedule, [trip.trip_id for trip in unserved]):
            raise InvalidScheduleError(f"{self.method.name} proposed an invalid schedule: {violations[0]}")
        return Result(
            problem=self.problem,
            schedule=schedule,
            method=self.method.name,
            seed=self.seed,
            diesel_vehicles=search.diesel_vehicles,
            lower_bound=search.lower_bound,
            seconds=self.seconds,
            unserved=unserved,
            model_bound=search.model_bound,
            notes=(*search.notes, *self._credit(best)),
            details=search.details | self._start_details(best),
        )

    def _credit(self, best: Incumbent | None) -> list[str]:
        """Says so when the schedule, or its fleet, is the heuristic's work and not the method's."""
        method, start = f"The {self.method.name} method", self.warm_start
        if best is None:
            own = f"{method} found no schedule of its own, so this is the quick heuristic's."
            return [own] if self.fallback.plan else []
        if start is None or best.vehicles < start.vehicles:
            return []
        if best is start:
            return [f"{method} did not improve on its start, so this is the quick heuristic's schedule."]
        return [f"{method} cut the empty kilometres of its start, but not its fleet."]

    def _start_details(self, best: Incumbent | None) -> dict[str, Any]:
        if self.warm_start is None:
            return {"own_schedule": best is not None}
        return {"own_schedule": best is not self.warm_start, "start_vehicles": self.warm_start.vehicles}

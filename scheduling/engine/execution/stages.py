"""The searches of one solve: the method's for a fleet, and then, if cost is the objective, the one for that."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from scheduling.engine.annealing.warm_start import offer_warm_start
from scheduling.engine.bounds.first_bound import first_bound
from scheduling.engine.bounds.watch import watch_bound
from scheduling.engine.execution.credit import cost_pass_note, fleet_notes
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.least_cost import lower_cost
from scheduling.engine.methods.method import Method
from scheduling.engine.methods.params import WarmStartParams
from scheduling.engine.problem import Problem
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.matching import most_links, predecessors_of
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.search import Incumbent, Search, incumbent
from scheduling.engine.solution.servable import Servable

FLEET_SHARE = 0.6  # of the time, at most, where a search for cost follows
BOUND_SHARE = 0.2  # of a search for cost, for which the bound on buses may take a core


class Stages:
    """`search` is the one under way. Any thread may read it, and call `stop` and `limit_cores`."""

    def __init__(
        self,
        whole: Problem,
        servable: Servable,
        method: Method,
        params: Any,
        seed: int,
        start: Plan,
        must_hurry: Callable[[], bool],
    ) -> None:
        """`whole` is what the bound is for: it has the doubtful trips too, and the sites' power limits unsplit."""
        self._whole, self._served, self._method, self._params = whole, servable.problem, method, params
        self._is_for_cost, self._is_stopped = whole.settings.minimises_cost, False
        problem = self._served_with(objective="fleet") if self._is_for_cost else self._served
        successors = most_links(problem, problem.deadhead_seconds)
        first_plan = (
            quick_plan(problem, servable.seed_blocks, predecessors_of(successors), must_hurry)
            if len(problem.trips)
            else ()
        )
        self.search = Search(
            problem, servable.seed_blocks, first_plan, seed, math.inf, first_bound(servable, successors)
        )
        self._fleet_search = self.search
        self.fallback = incumbent(problem, first_plan, self.search.score(first_plan))
        self._warm_start: Incumbent | None = None
        self._handed_over: Incumbent | None = None  # the plan that a method gave to the search for cost

        if not self._is_for_cost:
            if start:
                self.search.offer(start)
        elif start or (method.searches_for_cost and not self.fallback.excess_blocks):
            self._turn_to_cost(start or first_plan)
        else:
            self.search.wants_any_fit = method.searches_for_cost

    def run(self, deadline: float) -> None:
        if self.search is self._fleet_search:
            share = FLEET_SHARE if self._is_for_cost else 1.0
            self._with_bound(self._find_fleet, deadline - (1 - share) * (deadline - time.monotonic()), 1.0)
            if not self._is_for_cost or self._is_stopped:
                return
            self._turn_to_cost((self.search.best or self.fallback).plan)
            self._handed_over = None if self._method.searches_for_cost else self.search.best
        params = (
            self._params
            if self._method.searches_for_cost
            else AutoParams(threads=getattr(self._params, "threads", None))
        )
        bound_share = BOUND_SHARE if self._handed_over is None else 0.0
        self._with_bound(lambda search: lower_cost(search, params, self._served), deadline, bound_share)

    def stop(self) -> None:
        self._is_stopped = True
        self.search.stop()

    def limit_cores(self, cores: int) -> None:
        self.search.cores = cores

    def notes(self, search: Search, best: Incumbent | None) -> list[str]:
        """Returns the searches' notes, and says which part found the plan."""
        fleet, name = self._fleet_search, self._method.name
        if search is fleet:
            return [*fleet.notes, *(fleet_notes(name, best, self._warm_start) if self.fallback.plan else ())]
        if self._handed_over is None or best is None:
            return list(dict.fromkeys([*fleet.notes, *search.notes]))
        is_own = fleet.best is not None and fleet.best.vehicles < (self._warm_start or self.fallback).vehicles
        is_own |= fleet.best is not None and self._warm_start is None and fleet.best.plan is not self.fallback.plan
        return [*fleet.notes, cost_pass_note(name, is_own, self._handed_over, best)]

    def details(self, search: Search, best: Incumbent | None) -> dict[str, Any]:
        """Returns the method's own figures, which speak of its search for a fleet."""
        fleet, details = self._fleet_search, dict(self._fleet_search.details)
        own = best if search is fleet or self._handed_over is None else fleet.best
        details["own_schedule"] = own is not self._warm_start
        if self._warm_start is not None:
            details["start_vehicles"] = self._warm_start.vehicles
        if search is not fleet and self._handed_over is not None:
            details["before_cost_pass"] = {"vehicles": self._handed_over.vehicles, "cost": self._handed_over.score.cost}
        return details

    def _find_fleet(self, search: Search) -> None:
        if isinstance(self._params, WarmStartParams) and self._params.warm_start:
            offer_warm_start(search)
            self._warm_start = search.best
        self._method.run(search, self._params)

    def _turn_to_cost(self, plan: Plan) -> None:
        """A method that searches for a fleet keeps it: its size becomes the cap."""
        before, cap = self.search, self._served.settings.max_vehicles
        keeps_fleet = not (self._method.searches_for_cost or self._served.settings.exact_vehicles)
        problem = (
            self._served_with(max_vehicles=min(len(plan), cap or len(plan))) if keeps_fleet and plan else self._served
        )
        search = Search(problem, before.seed_blocks, plan, before.seed, math.inf, before.diesel_vehicles)
        search.cores, search.model_bound = before.cores, before.model_bound
        search.raise_bound(before.lower_bound)
        search.offer(plan)
        self.search = search
        if self._is_stopped:
            search.stop()

    def _served_with(self, **changes: Any) -> Problem:
        return self._served.with_settings(self._served.settings.model_copy(update=changes))

    def _with_bound(self, work: Callable[[Search], None], deadline: float, bound_share: float) -> None:
        """Does the work while the energy bound is computed for up to this share of its time."""
        search, work_ended = self.search, threading.Event()
        search.deadline = deadline
        with ThreadPoolExecutor(1, thread_name_prefix="bound") as thread:
            bounding = thread.submit(watch_bound, search, work_ended, self._whole, bound_share)
            try:
                work(search)
            except BaseException:
                search.stop()
                raise
            finally:
                work_ended.set()
            search.stage = "Proving a lower bound"
        bounding.result()

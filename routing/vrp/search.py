"""What every method works with: the kernels, the clock and the best plan so far."""

import random
from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from routing.vrp.itinerary import timed_routes
from routing.vrp.kernels.model import build_model
from routing.vrp.kernels.split import split
from routing.vrp.kernels.walk import walk
from routing.vrp.kernels.work import new_work
from routing.vrp.plan import Plan, PlannedRoute, genes_of
from routing.vrp.problem import ServiceProblem
from routing.vrp.reasons import NO_VEHICLE_LEFT, unservable_stops
from routing.vrp.result import ServiceResult, Unserved
from routing.vrp.verify import violations
from turnus.base.arrays import Floats
from turnus.base.control import Control

BATCH_STEPS = 200
COLD = 0.01  # temperatures are in typical distances between consecutive stops
_NO_GENES, _NO_HISTORY = genes_of([]), np.zeros(0)


class Search:
    def __init__(self, problem: ServiceProblem, method: str, seed: int, control: Control) -> None:
        self.problem, self.method, self.seed, self.control = problem, method, seed, control
        self.random = random.Random(seed)
        self.model = build_model(problem)
        self._unservable = unservable_stops(problem, self.model)
        self.stops = [stop for stop in range(1, len(problem.places)) if stop not in self._unservable]
        self._work = new_work(self.model, np.array(self.stops, dtype=np.int64))
        self._state = self._work.state[0]
        self.best = Plan(np.inf, _NO_GENES)
        self._typical_km = self.distance(self.repaired([])) / max(1, len(self.best.genes)) if self.stops else 0.0

    @property
    def has_choices(self) -> bool:
        return len(self.stops) > 1

    def goes_on(self) -> bool:
        return self.control.goes_on()

    def distance(self, plan: Plan) -> float:
        path = np.append(np.maximum(plan.genes, 0), 0)
        return float(self.model.travel.km[path[:-1], path[1:]].sum())

    def serves_all(self, plan: Plan) -> bool:
        return plan.cost < self.model.penalty

    def repaired(self, routes: Iterable[PlannedRoute]) -> Plan:
        """Returns any routes as a valid plan, which becomes the current one. Stops may be missing or repeated."""
        walk(self.model, self._work, genes_of(routes), True, 0, 0.0, _NO_HISTORY, self.random.getrandbits(31))
        return self._best_since_repair()

    def advance(self, steps: int, temperature: float = 0.0, history: Floats = _NO_HISTORY) -> Plan:
        """Ruins and recreates the current plan, and returns the best one since the last call of `repaired`."""
        seed = self.random.getrandbits(31)
        walk(self.model, self._work, _NO_GENES, False, steps, temperature * self._typical_km, history, seed)
        return self._best_since_repair()

    def improved(self, routes: Iterable[PlannedRoute], steps: int, temperature: float) -> Plan:
        """Repairs the routes, and anneals them briefly."""
        plan = self.repaired(routes)
        for done in range(0, steps, BATCH_STEPS):
            if not self.goes_on():
                break
            plan = self.advance(min(BATCH_STEPS, steps - done), cooled(temperature, done / steps))
        return plan

    def population(self, size: int, steps: int, temperature: float) -> list[Plan]:
        """Returns plans built by insertion in various orders: fewer if the time runs out, but at least one."""
        plans = [self.improved([], steps, temperature)]
        while len(plans) < size and self.goes_on():
            plans.append(self.improved([], steps, temperature))
        return plans

    def split(self, order: Sequence[int]) -> list[PlannedRoute]:
        """Returns the order split into routes, longest first, so that those are kept if vehicles run short."""
        end = len(order)
        firsts, vehicles = np.zeros((2, end + 1), np.int64)
        split(self.model, np.array(order, dtype=np.int64), np.zeros(end + 1), firsts, vehicles)
        routes = []
        while end:
            routes.append(PlannedRoute(int(vehicles[end]), tuple(order[firsts[end] : end])))
            end = firsts[end]
        return sorted(routes, key=lambda route: -len(route.stops))

    def result(self, plan: Plan) -> ServiceResult:
        problem, served = self.problem, set(plan.genes.tolist())
        unserved = tuple(
            Unserved(stop, self._unservable.get(index, NO_VEHICLE_LEFT))
            for index, stop in enumerate(problem.stops, 1)
            if index not in served
        )
        routes = timed_routes(problem, self.model, plan)
        result = ServiceResult(
            problem.name, self.method, self.seed, self.control.seconds, problem.depot, routes, unserved
        )
        if broken := violations(problem, result):
            raise RuntimeError(f"{self.method} made invalid routes: {broken[0]}")
        return result

    def _best_since_repair(self) -> Plan:
        plan = Plan(float(self._state["best_cost"]), self._work.best[: self._state["best_length"]].copy())
        if plan.cost < self.best.cost - 1e-9:
            self.best = plan
            self.control.improved(self.distance(plan), partial(self.result, plan))
        return plan


def cooled(temperature: float, share_done: float) -> float:
    return float(temperature * (COLD / temperature) ** share_done)

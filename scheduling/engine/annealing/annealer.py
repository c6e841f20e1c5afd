"""One annealing chain."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from scheduling.engine.annealing.anneal import AnnealParams, anneal
from scheduling.engine.annealing.cooling import AnnealProfile
from scheduling.engine.annealing.neighbours import Neighbours, find_neighbours
from scheduling.engine.annealing.rebuild import new_workspace
from scheduling.engine.annealing.relaxed_start import plan_every_block
from scheduling.engine.objective import Score, cost_of_a_km, weights_of
from scheduling.engine.problem import Problem
from scheduling.engine.solution.equipment import typical_kwh
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.scoring import score_of
from scheduling.engine.solution.snapshot import plan_of_solution, restore, snapshot_of
from scheduling.engine.solution.state import empty_solution

BATCH = 10_000  # moves at one temperature
PLUG_SHARE = 0.3
BUS_REWARD_KM = 10_000.0


class Annealer:
    def __init__(self, problem: Problem, random: np.random.Generator, neighbours: Neighbours | None = None) -> None:
        self.problem, self.random = problem, random
        self.solution = empty_solution(problem)
        self.neighbours = neighbours or find_neighbours(self.solution)
        self.workspace = new_workspace(self.solution)
        self.trip_km = max(float(problem.trips.km.mean()), 0.1)
        self.battery_kwh = typical_kwh(problem)
        self.weights = weights_of(problem)
        if problem.settings.exact_vehicles and problem.settings.minimises_cost:
            # The annealer holds as many blocks as are wanted, and a reward for each keeps them all in use.
            self.weights = self.weights._replace(bus_day=-BUS_REWARD_KM * cost_of_a_km(self.weights))
        self.missing_kwh = self.km = 0.0

    @property
    def vehicles(self) -> int:
        return int(self.solution.size[0])

    def score(self) -> Score:
        """Returns the score of the present plan, which means something only if the plan is valid."""
        return score_of(self.problem, self.solution)

    def load(self, plan: Plan) -> None:
        restore(self.solution, snapshot_of(self.solution, plan))

    def plan_charging(self, profile: AnnealProfile) -> None:
        """Plans every block's parking and charging afresh, at the weights of the profile's start."""
        plan_every_block(self.solution, self._params(profile, 0.0).weights, self.workspace)

    def plan(self) -> Plan:
        return plan_of_solution(self.solution)

    def trips_short_by(self, kwh: float) -> set[int]:
        """Returns the trips of the blocks that miss more than this."""
        heads = self.solution.nodes["head"][: self.solution.trips]
        return set(np.flatnonzero(self.solution.blocks["missing"][heads] > kwh).tolist())

    @contextmanager
    def keeping_its_buses(self) -> Iterator[None]:
        """Lets blocks trade their types within the context, but keeps them from taking a spare bus."""
        limits = self.solution.buses["limit"].copy()
        self.solution.buses["limit"] = 0
        try:
            yield
        finally:
            self.solution.buses["limit"] = limits

    def has_ample_plugs(self) -> bool:
        return all(charger.plugs >= self.vehicles for charger in self.problem.chargers)

    def run_batch(self, profile: AnnealProfile, share: float, *, until_valid: bool = False, moves: int = BATCH) -> bool:
        """Makes moves at this share of the way from hot to cold, and says whether the plan is then valid."""
        params, seed = self._params(profile, share), int(self.random.integers(2**32))
        self.missing_kwh, self.km = anneal(
            self.solution, self.neighbours, self.workspace, params, moves, seed, until_valid
        )
        return self.missing_kwh == 0

    def _params(self, profile: AnnealProfile, share: float) -> AnnealParams:
        km_per_kwh, ample = 1 / (self.solution.kwh_per_km or 1.0), self.has_ample_plugs()
        unit = cost_of_a_km(weights_of(self.problem))
        steering = profile.weights._replace(
            missing_kwh=profile.cooling.penalty(share) * km_per_kwh,
            plug_kwh=0.0 if ample else profile.weights.plug_kwh * km_per_kwh,
        )
        return AnnealParams(
            self.weights.plus(steering, unit),
            temperature=unit * self.trip_km * profile.cooling.temperature(share),
            # Where no bus waits for a plug, planning a block afresh is exact, and no plug time is fought over.
            plug_share=0.0 if ample else PLUG_SHARE,
            rebuild_share=1.0 if ample and self.problem.chargers else profile.rebuild_share,
        )

"""One annealing chain, and the ways of cooling it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from scheduling.engine.annealing.anneal import AnnealParams, anneal
from scheduling.engine.annealing.neighbours import Neighbours, find_neighbours
from scheduling.engine.annealing.prices import Prices
from scheduling.engine.annealing.rebuild import new_workspace
from scheduling.engine.problem import Problem
from scheduling.engine.solution.equipment import typical_kwh
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.snapshot import plan_of_solution, restore, snapshot_of
from scheduling.engine.solution.state import empty_solution
from turnus.base.jit import Records

BATCH = 10_000  # moves at one temperature
PLUG_SHARE = 0.3


@dataclass(frozen=True)
class CoolingSchedule:
    """Scale-free: temperatures are in lengths of an average trip, and energy is priced by the km of range."""

    hot: float
    cold: float
    first_penalty: float  # on missing energy; it rises as the chain cools, so that no shortfall is left
    last_penalty: float
    plug_price: float = 0.0
    session_km: float = 0.0
    route_change_km: float = 0.0
    rebuild_share: float = 0.0
    diesel_km: float = 0.0  # the price of a km in service on a diesel bus


class Annealer:
    def __init__(self, problem: Problem, random: np.random.Generator, neighbours: Neighbours | None = None) -> None:
        self.problem, self.random = problem, random
        self.solution = empty_solution(problem)
        self.neighbours = neighbours or find_neighbours(self.solution)
        self.workspace = new_workspace(self.solution)
        self.trip_km = max(float(problem.trips.km.mean()), 0.1)
        self.battery_kwh = typical_kwh(problem)
        self.missing_kwh = self.km = 0.0

    @property
    def vehicles(self) -> int:
        return int(self.solution.size[0])

    @property
    def diesel_km(self) -> float:
        """In service."""
        if not any(bus.diesel for bus in self.problem.buses):
            return 0.0
        trips = self.solution.nodes[: self.solution.trips]
        is_diesel = self.solution.buses["is_diesel"][self.solution.blocks["bus"][trips["head"]]]
        return round(float(trips["km"][is_diesel].sum()), 6)

    def load(self, plan: Plan) -> None:
        restore(self.solution, snapshot_of(self.solution, plan))

    def plan(self) -> Plan:
        return plan_of_solution(self.solution)

    def block_figures(self) -> Records:
        """The km and missing energy of each block in `plan`."""
        heads = self.solution.active_blocks[: self.vehicles]
        return self.solution.blocks[heads[self.solution.nodes["next"][heads] != heads]]

    def trips_short_by(self, kwh: float) -> set[int]:
        """The trips of the blocks that miss more than this."""
        heads = self.solution.nodes["head"][: self.solution.trips]
        return set(np.flatnonzero(self.solution.blocks["missing"][heads] > kwh).tolist())

    @contextmanager
    def keeping_its_buses(self) -> Iterator[None]:
        """Meanwhile blocks may trade their types, but none takes a spare bus."""
        limits = self.solution.buses["limit"].copy()
        self.solution.buses["limit"] = 0
        try:
            yield
        finally:
            self.solution.buses["limit"] = limits

    def has_ample_plugs(self) -> bool:
        return all(charger.plugs >= self.vehicles for charger in self.problem.chargers)

    def run_batch(
        self, cooling: CoolingSchedule, share: float, *, until_valid: bool = False, moves: int = BATCH
    ) -> bool:
        """Makes moves at this share of the way from hot to cold. True if the plan is then valid."""
        penalty = cooling.first_penalty * (cooling.last_penalty / cooling.first_penalty) ** (share**2)
        per_kwh, ample = 1 / (self.solution.kwh_per_km or 1.0), self.has_ample_plugs()
        plug_price = 0.0 if ample else cooling.plug_price
        prices = (
            penalty * per_kwh,
            plug_price * per_kwh,
            cooling.session_km,
            cooling.route_change_km,
            cooling.diesel_km,
        )
        params = AnnealParams(
            Prices(*map(float, prices)),
            temperature=self.trip_km * cooling.hot * (cooling.cold / cooling.hot) ** share,
            # Where no bus waits for a plug, planning a block afresh is exact, and no plug time is fought over.
            plug_share=0.0 if ample else PLUG_SHARE,
            rebuild_share=1.0 if ample and self.problem.chargers else cooling.rebuild_share,
        )
        seed = int(self.random.integers(2**32))
        self.missing_kwh, self.km = anneal(
            self.solution, self.neighbours, self.workspace, params, moves, seed, until_valid
        )
        return self.missing_kwh == 0

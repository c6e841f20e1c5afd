"""One annealing chain, and the ways of cooling it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from scheduling.engine.annealing.anneal import Climate, anneal
from scheduling.engine.annealing.neighbours import Neighbours, find_neighbours
from scheduling.engine.annealing.prices import Prices
from scheduling.engine.annealing.rebuild import new_desk
from scheduling.engine.fleet.equipment import typical_kwh
from scheduling.engine.fleet.snapshot import fleet_plan, restore, snapshot_of
from scheduling.engine.fleet.state import empty_fleet
from scheduling.engine.plan import Plan
from scheduling.engine.problem import Problem
from turnus.jit import Records

BATCH = 10_000  # moves at one temperature
PLUG_SHARE = 0.3


@dataclass(frozen=True)
class Cooling:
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
        self.fleet = empty_fleet(problem)
        self.neighbours = neighbours or find_neighbours(self.fleet)
        self.desk = new_desk(self.fleet)
        self.trip_km = max(float(problem.trips.km.mean()), 0.1)
        self.battery_kwh = typical_kwh(problem)
        self.missing_kwh = self.km = 0.0

    @property
    def vehicles(self) -> int:
        return int(self.fleet.size[0])

    @property
    def diesel_km(self) -> float:
        """In service."""
        if not any(bus.diesel for bus in self.problem.buses):
            return 0.0
        trips = self.fleet.nodes[: self.fleet.trips]
        is_diesel = self.fleet.buses["is_diesel"][self.fleet.blocks["bus"][trips["head"]]]
        return round(float(trips["km"][is_diesel].sum()), 6)

    def load(self, plan: Plan) -> None:
        restore(self.fleet, snapshot_of(self.fleet, plan))

    def plan(self) -> Plan:
        return fleet_plan(self.fleet)

    def block_figures(self) -> Records:
        """The km and missing energy of each block in `plan`."""
        heads = self.fleet.roster[: self.vehicles]
        return self.fleet.blocks[heads[self.fleet.nodes["next"][heads] != heads]]

    def trips_short_by(self, kwh: float) -> set[int]:
        """The trips of the blocks that miss more than this."""
        heads = self.fleet.nodes["head"][: self.fleet.trips]
        return set(np.flatnonzero(self.fleet.blocks["missing"][heads] > kwh).tolist())

    @contextmanager
    def keeping_its_buses(self) -> Iterator[None]:
        """Meanwhile blocks may trade their types, but none takes a spare bus."""
        limits = self.fleet.buses["limit"].copy()
        self.fleet.buses["limit"] = 0
        try:
            yield
        finally:
            self.fleet.buses["limit"] = limits

    def has_ample_plugs(self) -> bool:
        return all(charger.plugs >= self.vehicles for charger in self.problem.chargers)

    def run_batch(self, cooling: Cooling, share: float, *, until_valid: bool = False, moves: int = BATCH) -> bool:
        """Makes moves at this share of the way from hot to cold. True if the plan is then valid."""
        penalty = cooling.first_penalty * (cooling.last_penalty / cooling.first_penalty) ** (share**2)
        per_kwh, ample = 1 / (self.fleet.kwh_per_km or 1.0), self.has_ample_plugs()
        plug_price = 0.0 if ample else cooling.plug_price
        prices = (
            penalty * per_kwh,
            plug_price * per_kwh,
            cooling.session_km,
            cooling.route_change_km,
            cooling.diesel_km,
        )
        climate = Climate(
            Prices(*map(float, prices)),
            temperature=self.trip_km * cooling.hot * (cooling.cold / cooling.hot) ** share,
            # Where no bus waits for a plug, planning a block afresh is exact, and no plug time is fought over.
            plug_share=0.0 if ample else PLUG_SHARE,
            rebuild_share=1.0 if ample and self.problem.chargers else cooling.rebuild_share,
        )
        seed = int(self.random.integers(2**32))
        self.missing_kwh, self.km = anneal(self.fleet, self.neighbours, self.desk, climate, moves, seed, until_valid)
        return self.missing_kwh == 0

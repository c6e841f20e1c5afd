"""Tries to make a plan valid with one bus fewer, a little at a time."""

import numpy as np

from scheduling.engine.annealing.anneal import anneal
from scheduling.engine.annealing.neighbours import find_neighbours
from scheduling.engine.annealing.prices import Prices
from scheduling.engine.annealing.resize import with_fewer_blocks
from scheduling.engine.fleet.snapshot import fleet_plan, restore, snapshot_of
from scheduling.engine.fleet.state import empty_fleet
from scheduling.engine.plan import Plan
from scheduling.engine.problem import Problem

BATCH = 20_000  # moves at one temperature
FIRST_COOLING = 300  # moves for each trip; every failure doubles it


class Squeeze:
    def __init__(self, problem: Problem, random: np.random.Generator) -> None:
        self.problem, self.random = problem, random
        self.fleet = empty_fleet(problem)
        self.neighbours = find_neighbours(self.fleet)
        self.cooling_moves, self.moves_done = FIRST_COOLING * len(problem.trips), 0

    @property
    def vehicles(self) -> int:
        return int(self.fleet.size[0])

    def start_from(self, plan: Plan) -> None:
        restore(self.fleet, snapshot_of(self.fleet, with_fewer_blocks(self.problem, plan, 1, self.random)))
        self.moves_done = 0

    def advance(self) -> Plan | None:
        """Runs one batch of moves, and returns the plan if it is now valid."""
        if self.moves_done >= self.cooling_moves:
            self.cooling_moves, self.moves_done = 2 * self.cooling_moves, 0
        share = self.moves_done / self.cooling_moves
        per_kwh = 1 / self.fleet.kwh_per_km
        prices = Prices(1.2 * 8**share**2 * per_kwh, 0.15 * per_kwh, 0.1, 0.0)
        temperature = 0.2 * float(self.problem.trips.km.mean()) * 0.15**share
        seed = int(self.random.integers(2**32))
        missing, _ = anneal(self.fleet, self.neighbours, prices, temperature, BATCH, seed, True)
        self.moves_done += BATCH
        return fleet_plan(self.fleet) if missing == 0 else None

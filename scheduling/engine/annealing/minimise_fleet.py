"""Tries to make a plan valid with one bus fewer, a little at a time."""

import numpy as np

from scheduling.engine.annealing.annealer import BATCH, Annealer
from scheduling.engine.annealing.cooling import AnnealProfile, CoolingSchedule
from scheduling.engine.annealing.merge_blocks import with_fewer_blocks
from scheduling.engine.objective import CostWeights
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan

SAVING_ENERGY = AnnealProfile(
    CoolingSchedule(hot=0.2, cold=0.03, first_penalty=1.2, last_penalty=10), CostWeights(plug_kwh=0.15, session=0.1)
)
FIRST_COOLING = 300  # moves for each trip; every failure doubles it


class FleetMinimiser:
    def __init__(self, problem: Problem, random: np.random.Generator) -> None:
        self.annealer = Annealer(problem, random)
        self.cooling_moves, self.moves_done = FIRST_COOLING * len(problem.trips), 0

    def advance(self, best: Plan) -> Plan | None:
        """Runs one batch of moves, and returns a valid plan with fewer buses than `best` if it now has one."""
        annealer = self.annealer
        if not 0 < annealer.vehicles < len(best):
            annealer.load(with_fewer_blocks(annealer.problem, best, 1, annealer.random))
            self.moves_done = 0
        if self.moves_done >= self.cooling_moves:
            self.cooling_moves, self.moves_done = 2 * self.cooling_moves, 0
        valid = annealer.run_batch(SAVING_ENERGY, self.moves_done / self.cooling_moves, until_valid=True)
        self.moves_done += BATCH
        return annealer.plan() if valid else None

"""Fits as many blocks as it can on the shared plugs."""

from collections.abc import Callable

import numpy as np

from scheduling.engine.audit.assignment import fullest_assignment
from scheduling.engine.audit.candidates import Candidates
from scheduling.engine.audit.plug_moves import PlugAnnealer
from scheduling.engine.audit.spare_time import SpareTime
from scheduling.engine.objective import Score
from scheduling.engine.solution.capacity import spare
from scheduling.engine.solution.plan import Plan, PlannedBlock
from scheduling.engine.solution.scoring import DECIMALS, Scorer

MOVES_PER_TRIP, LEAST_MOVES = 6, 2000  # in one try
TRIES_PER_BLOCK = 20  # for each block left out, before the search gives up
SHED_SHARE, HASTY_SHED_SHARE = 0.05, 0.3  # of the blocks that fall short, those dropped at once
POLISHES, POLISH_LENGTH = 4, 20  # the length is in tries
MOST_MOVES = 400_000  # in one go, so that a stop is heard soon


class Packing:
    """The search for the most electric blocks. `best` is always valid, and any thread may read it."""

    def __init__(self, candidates: Candidates, seed: int, stopped: Callable[[], bool]) -> None:
        self.candidates, self.problem, self._stopped = candidates, candidates.problem, stopped
        self._random = np.random.default_rng(seed % 2**64)
        self._score_electric = Scorer(self.problem)
        self._annealer = PlugAnnealer(self.problem, self._random)
        self._kwh_to_charge = {key: _plug_kwh(candidates, key) for key in candidates.workable}
        self._assignment = sorted(fullest_assignment(candidates), key=lambda block: self._kwh_to_charge[block.trips[0]])
        self.upper_bound = len(self._assignment)
        self._moves = max(MOVES_PER_TRIP * len(self.problem.trips), LEAST_MOVES)
        self._own = self.best = self._shed(self._assignment, moves=0)

    def offer(self, plan: Plan) -> None:
        """Keeps the plan if it is the best. It is never annealed, as it may use opening periods that moves do not."""
        self.best = min(self.best, plan, key=self.score)

    def search(self, patience: float) -> None:
        """Adds a block, and drops others if it does not fit. An even trade is kept, as it may make room."""
        if len(self.best) < self.upper_bound:
            self._keep(self._shed(self._assignment, self._moves))
        plan, tries = self._own, 0
        while len(self.best) < self.upper_bound and not self._stopped():
            if tries > patience * TRIES_PER_BLOCK * (len(self._kwh_to_charge) - len(plan) + 5):
                return
            trial = self._shed(self._with_another(plan), self._moves)
            tries = 0 if len(trial) > len(plan) else tries + 1
            if len(trial) >= len(plan):
                plan = trial
                self._keep(plan)

    def polish(self) -> None:
        """Cuts the detours to chargers."""
        for _ in range(POLISHES):
            if not self._stopped():
                moves = min(POLISH_LENGTH * self._moves, MOST_MOVES)
                plan, missing = self._annealer.settle(self._own, moves, until_valid=False)
                if not missing.any():
                    self._keep(plan)

    def filled(self, plan: Plan) -> Plan:
        """Returns the plan with every further block that fits on the plug time left, so none is turned down wrongly."""
        inside = {block.trips[0] for block in plan}
        spare_time, capacity = SpareTime(self.problem, plan), spare(self.problem, plan)
        for key in sorted(self._kwh_to_charge.keys() - inside, key=self._kwh_to_charge.__getitem__):
            ways = (alone.block for alone in self.candidates.workable[key] if capacity.admits(alone.block))
            courses = (self.candidates.course(way, spare_time) for way in ways)
            if course := next((course for course in courses if course.gets_home), None):
                plan = [*plan, course.planned()]
                spare_time, capacity = SpareTime(self.problem, plan), spare(self.problem, plan)
        return plan

    def _keep(self, plan: Plan) -> None:
        self._own = min(self._own, plan, key=self.score)
        self.offer(plan)

    def score(self, plan: Plan) -> Score:
        """Returns the plan's score, in which the workable blocks that it leaves out count as diesel buses."""
        left_out = [
            self.candidates.blocks[key]
            for key in sorted(self._kwh_to_charge.keys() - {block.trips[0] for block in plan})
        ]
        diesel_km = round(sum(map(self.candidates.service_km, left_out)), DECIMALS)
        return self._score_electric(plan)._replace(vehicles=len(left_out), diesel_km=diesel_km)

    def _with_another(self, plan: Plan) -> Plan:
        """Returns the plan with one more block, most often one that charges little. Another may have to make way."""
        outside = sorted(
            self._kwh_to_charge.keys() - {block.trips[0] for block in plan}, key=self._kwh_to_charge.__getitem__
        )
        ways = [course.block for course in self.candidates.workable[outside[self._early(len(outside))]]]
        capacity = spare(self.problem, plan)
        ways = [way for way in ways if capacity.admits(way)] or ways
        newcomer = ways[self._early(len(ways))]
        if not capacity.admits(newcomer):
            return self._in_place_of_another(plan, newcomer)
        return [*plan, newcomer]

    def _in_place_of_another(self, plan: Plan, newcomer: PlannedBlock) -> Plan:
        for index in self._random.permutation(len(plan)).tolist():
            others = [*plan[:index], *plan[index + 1 :]]
            if spare(self.problem, others).admits(newcomer):
                return [*others, newcomer]
        return plan

    def _early(self, count: int) -> int:
        return int(count * self._random.random() ** 2)

    def _shed(self, plan: Plan, moves: int) -> Plan:
        """Drops blocks until the rest are valid, first those that fall short and want most of the plugs."""
        while True:
            moves = 0 if self._stopped() else moves
            plan, missing = self._annealer.settle(plan, moves)
            short = np.flatnonzero(missing)
            if not len(short):
                return plan
            burden = missing[short] + np.array([self._kwh_to_charge[block.trips[0]] for block in plan])[short]
            worst = short[np.argsort(-burden * self._random.uniform(0.5, 1, len(short)))]
            dropped = set(worst[: 1 + int((SHED_SHARE if moves else HASTY_SHED_SHARE) * len(short))].tolist())
            plan = [block for index, block in enumerate(plan) if index not in dropped]


def _plug_kwh(candidates: Candidates, key: int) -> float:
    """Returns the kWh that the block must charge by day, or below zero, what it has to spare."""
    return min(course.kwh - course.bus.usable_kwh for course in candidates.workable[key])

"""Keeps the fleet and takes equipment away: a schedule is annealed until no battery falls short without it.

The energy that is still missing tells settings apart long before a count of buses would.
"""

import math
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from itertools import cycle

import numpy as np

from scheduling.engine.annealing.annealer import BATCH, Annealer
from scheduling.engine.annealing.cooling import AnnealProfile, CoolingSchedule
from scheduling.engine.annealing.finishing import FINISHES, FINISHING_COOLING, LAST_SHARE
from scheduling.engine.model.links import fixed_successors
from scheduling.engine.model.power_split import with_power_split
from scheduling.engine.objective import CostWeights
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Kind, Schedule
from scheduling.engine.solution.capacity import excess_blocks
from scheduling.engine.solution.plan import Plan, PlannedBlock, plan_of
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solution.tidy import tidied
from scheduling.engine.solution.timing import timed_schedule

# It starts mild, so that energy is first saved on empty runs.
MENDING = AnnealProfile(
    CoolingSchedule(hot=0.3, cold=0.03, first_penalty=2, last_penalty=100),
    CostWeights(plug_kwh=0.15, session=0.1),
    rebuild_share=0.05,
)
FIRST_COOLING, LONGEST_COOLING = 1000, 3000  # moves for each trip
LEAST_BATCHES = 20
POLL_SECONDS = 0.05
PROGRESS = 0.6  # a round should cut the missing energy to this share
PATIENCE = 12  # rounds without that, if less than a battery is missing


class Repair:
    def __init__(self, problem: Problem, guide: Schedule, fleet: int, seed: int) -> None:
        """`guide` serves the same trips with at most `fleet` buses, on other plugs or with another battery."""
        self._problem = servable_part(with_power_split(problem)).problem
        self._start = _spread(self._problem, plan_of(self._problem, _on_plugs_of(problem, guide)), fleet)
        self._random = np.random.default_rng(seed)
        self._first = Annealer(self._problem, self._random)
        self.missing_kwh, self.seconds = math.inf, 0.0
        self._rounds = self._fruitless = 0
        self._halted = False

    @property
    def is_hopeless(self) -> bool:
        return self._fruitless >= (PATIENCE if self.missing_kwh < self._first.battery_kwh else 1)

    def advance(self, cores: int, seconds: float, should_stop: Callable[[], bool]) -> Schedule | None:
        """One round of a chain on each core, which hurries if it would not end in time."""
        began, self._halted = time.monotonic(), False
        moves = min(FIRST_COOLING * 3**self._rounds, LONGEST_COOLING)
        annealers = [Annealer(self._problem, random, self._first.neighbours) for random in self._random.spawn(cores)]
        with ThreadPoolExecutor(cores, thread_name_prefix="repair") as threads:
            chains = [threads.submit(self._mend, annealer, moves, began + seconds) for annealer in annealers]
            try:
                while wait(chains, POLL_SECONDS).not_done and not should_stop():
                    pass
            finally:
                self._halted = True
        misses = [chain.result() for chain in chains]
        missing, best = min(misses), annealers[int(np.argmin(misses))]
        self._rounds, self.seconds = self._rounds + 1, self.seconds + time.monotonic() - began
        self._fruitless = 0 if missing < PROGRESS * self.missing_kwh else self._fruitless + 1
        self.missing_kwh = min(self.missing_kwh, missing)
        return timed_schedule(self._problem, tidied(self._problem, best.plan())) if missing == 0 else None

    def _mend(self, annealer: Annealer, moves_per_trip: int, deadline: float) -> float:
        """Always from the start, as a chain that has stuck seldom gets off. Gives the least energy that it missed."""
        annealer.load(self._start)
        least, fruitless = self._cool(annealer, MENDING, moves_per_trip, deadline), 0
        finishes = cycle(FINISHES)
        while 0 < least < LAST_SHARE * annealer.battery_kwh and fruitless < len(FINISHES) and not self._halted:
            missing = self._cool(annealer, next(finishes), FINISHING_COOLING, deadline)
            least, fruitless = min(least, missing), 0 if missing < PROGRESS * least else fruitless + 1
        return least

    def _cool(self, annealer: Annealer, profile: AnnealProfile, moves_per_trip: int, deadline: float) -> float:
        moves = moves_per_trip * len(self._problem.trips)
        batch = min(BATCH, max(moves // LEAST_BATCHES, 500))
        began, done, share, missing = time.monotonic(), 0, 0.0, math.inf
        while share < 1 and not self._halted:
            if annealer.run_batch(profile, share, until_valid=True, moves=batch) or time.monotonic() >= deadline:
                self._halted = True
            done, missing = done + batch, annealer.missing_kwh
            share = max(done / moves, (time.monotonic() - began) / max(deadline - began, 1e-9))
        return missing


def _on_plugs_of(problem: Problem, schedule: Schedule) -> Schedule:
    """Without the sessions on plugs that the problem lacks."""
    plugs = {site.id: site.plugs for site in problem.chargers}
    blocks = []
    for block in schedule.blocks:
        kept = (row for row in block.activities if row.kind != Kind.CHARGE or row.plug <= plugs.get(row.charger_id, 0))
        blocks.append(replace(block, activities=tuple(kept)))
    return Schedule(tuple(blocks))


def _spread(problem: Problem, plan: Plan, fleet: int) -> Plan:
    """Uses the whole fleet, by cutting the longest blocks in two where counts, depots and fixed links allow."""
    blocks, successors = list(plan), fixed_successors(problem)
    for block in sorted(plan, key=lambda block: -problem.trips.km[list(block.trips)].sum()):
        cuts = [cut for cut, trip in enumerate(block.trips[:-1], 1) if successors[trip] < 0]
        if len(blocks) < fleet and cuts:
            middle = min(cuts, key=lambda cut: abs(cut - len(block.trips) // 2))
            more = [*(other for other in blocks if other is not block), *_halves(block, middle)]
            blocks = blocks if excess_blocks(problem, more) else more
    return blocks


def _halves(block: PlannedBlock, cut: int) -> tuple[PlannedBlock, PlannedBlock]:
    early = tuple(session for session in block.sessions if session.gap < cut)
    late = tuple(session._replace(gap=session.gap - cut) for session in block.sessions if session.gap > cut)
    return block._replace(trips=block.trips[:cut], sessions=early), block._replace(
        trips=block.trips[cut:], sessions=late
    )

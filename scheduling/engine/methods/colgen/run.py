"""Dives of growing effort until the fleet meets a bound, and then dives on parts of the best schedule."""

import math

import numpy as np

from scheduling.engine.methods.colgen.clock import Clock
from scheduling.engine.methods.colgen.dive import Choice, dive, generate
from scheduling.engine.methods.colgen.master import Master
from scheduling.engine.methods.colgen.params import ColgenParams
from scheduling.engine.methods.colgen.pricing import Column, Pricing
from scheduling.engine.methods.colgen.proximal import ProximalMaster
from scheduling.engine.methods.colgen.remainder import Remainder
from scheduling.engine.methods.colgen.simplex import SimplexMaster
from scheduling.engine.methods.colgen.thesis_pricing.strategies import thesis_pricer
from scheduling.engine.methods.colgen.trimming import path_of, trimmed
from scheduling.engine.methods.events import events_of
from scheduling.engine.solution.plan import Plan, PlannedBlock
from scheduling.engine.solution.search import Search

KM_COST = 0.003  # in buses. It breaks the master's many ties, and saves energy.
POLISHING_KM_COST = 0.008
EFFORTS = (5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560)  # rounds after each fixed block
ROOT_ROUNDS = 15  # for each of those
BOUNDING_EFFORT = 20  # before it, the root's duals are too rough to bound the fleet
PATIENCE = 4  # efforts without a bus less, once the root has settled
REDIVES = 4  # after each whole dive
FREED_BLOCKS = 10
POLISHING_NOISE = 0.3
POLISHING_EFFORT = 30
POLISHING_PATIENCE = 6  # dives without a real gain
REAL_GAIN = 0.002  # of the cost


def run(search: Search, params: ColgenParams) -> None:
    generation = _Generation(search, params)
    generation.cut_fleet()
    generation.cut_km()
    search.notes.extend(generation.solver_notes)
    search.model_bound = generation.target
    search.details |= {"pricing": params.pricing, "dives": generation.dives}


def cut_fleet(search: Search) -> None:
    """The first half of a run, for a caller that has its own way of cutting empty kilometres."""
    _Generation(search, ColgenParams()).cut_fleet()


def warm_up(toy: Search) -> None:
    generation = _Generation(toy, ColgenParams())
    generate(generation.root, 1, generation.clock, 1.0)
    generation.dive_from((), 1, KM_COST)


class _Generation:
    def __init__(self, search: Search, params: ColgenParams) -> None:
        self.search, self.clock = search, Clock(search)
        self.random = np.random.default_rng(search.seed % 2**64)
        self.pricing = pricing = Pricing(search.problem, events_of(search.problem), self.clock.expired)
        self.whole = whole = Remainder.whole(pricing)
        self.root: Master
        self.solver_notes: list[str] = []
        if params.pricing == "labelling":
            self.root = ProximalMaster(whole, KM_COST, self.random)
        else:
            pricer = thesis_pricer(params.pricing, pricing, params.k_max, params.d_max)
            self.root, self.solver_notes = SimplexMaster(whole, pricer), pricer.notes
        if search.best is not None:
            start = (trimmed(pricing, self._column(block), whole.open) for block in search.best.plan)
            self.root.add([column for column in start if column])
        self.stranded: set[int] = set()  # trips that a dive left without a plug
        self.dives, self.noise, self.polishing = 0, 0.0, False

    @property
    def target(self) -> int:
        return max(self.search.lower_bound, self.search.model_bound or 0)

    @property
    def fleet(self) -> float:
        return math.inf if self.search.best is None else self.search.best.vehicles

    @property
    def done(self) -> bool:
        return self.search.stopped or self.fleet <= self.target

    def cut_fleet(self) -> None:
        search, stalled = self.search, 0
        for effort in EFFORTS:
            if self.done or stalled == PATIENCE:
                return
            before, search.stage = self.fleet, "Generating blocks"
            settled = generate(self.root, ROOT_ROUNDS * effort, self.clock, 0.25, self.target)
            search.stage = "Diving for a schedule"
            km_cost = KM_COST * min(1, 20 / effort)  # in the end, no saving in km may stand in the way of a bus less
            self.dive_from(search.seed_blocks, effort, km_cost)
            for _ in range(REDIVES):
                if not self.done:
                    self._dive_again(2 * effort, km_cost)
            if not self.done and (settled or effort >= BOUNDING_EFFORT):
                self._raise_bound(ROOT_ROUNDS * effort)
            stalled = stalled + 1 if settled and self.fleet == before else 0
            self.noise = stalled / PATIENCE  # a settled root would lead to the same dive again

    def cut_km(self) -> None:
        search, stalled = self.search, 0
        if search.stopped or search.best is None or search.best.deadhead_km == 0:
            return
        search.stage, self.noise, self.polishing = "Cutting empty kilometres", POLISHING_NOISE, True
        self.root = self.root.branch(POLISHING_KM_COST)
        generate(self.root, ROOT_ROUNDS * POLISHING_EFFORT, self.clock, 0.25)
        self.dive_from(search.seed_blocks, POLISHING_EFFORT, POLISHING_KM_COST)
        while stalled < POLISHING_PATIENCE and not search.stopped:
            before = search.best
            self._dive_again(POLISHING_EFFORT, POLISHING_KM_COST)
            gained = search.best.score < before.score.improved_by(REAL_GAIN)
            stalled = 0 if gained else stalled + 1

    def dive_from(self, fixed: Plan, effort: int, km_cost: float) -> None:
        rest = self.whole.after(fixed)
        if len(rest.trips):
            master = self.root.branch(km_cost)
            target = 0 if self.polishing else self.target
            if fixed:
                master.narrow(rest)
                generate(master, 4 * effort, self.clock, 0.1, target)
            rest = dive(master, target, effort, self.clock, Choice(self.stranded, self.noise, self.random))
            self.dives += 1
        if len(rest.trips):
            self.stranded.update(rest.trips.tolist())
        else:
            self.search.offer(rest.blocks)

    def _dive_again(self, effort: int, km_cost: float) -> None:
        """Frees some blocks of the best schedule. Those that the root's duals think least of are likeliest."""
        if self.search.best is None:
            return
        plan, prices = self.search.best.plan, self.root.prices
        waste = np.array([prices.reduced_cost(self._column(block)) for block in plan])
        ranks = np.argsort(np.argsort(-waste)) * self.random.random(len(plan)) + 3 * self.random.random(len(plan))
        freed = min(FREED_BLOCKS, (2 * len(plan) + 2) // 3)
        self.dive_from([plan[index] for index in np.argsort(ranks)[freed:]], effort, km_cost)

    def _raise_bound(self, rounds: int) -> None:
        """Raises the model's bound, if the root promises that and no seed block lies outside the model."""
        search = self.search
        if self.root.weights.sum() > self.target + 1e-3 and not search.seed_blocks:
            search.stage = "Bounding the fleet"
            with self.clock.share(0.15):
                bound = max(self.root.bound(rounds), search.details.get("root_bound", 0.0))
            if bound > 0:  # or else the time ran out before an exact round
                search.details["root_bound"] = math.floor(bound * 1000) / 1000
                search.model_bound = max(self.target, math.ceil(bound - 1e-6))

    def _column(self, block: PlannedBlock) -> Column:
        return self.pricing.column(path_of(self.pricing, block), block.depot)

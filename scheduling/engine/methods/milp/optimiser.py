"""Which programs are solved in which order: samples to find schedules, the whole model to prove them."""

import math
import time
from collections.abc import Callable
from functools import partial

from scheduling.engine.methods.milp.fleet_model import Aim, Goal, fleet_model
from scheduling.engine.methods.milp.limits import arc_count, can_build_now
from scheduling.engine.methods.milp.network import Network
from scheduling.engine.methods.milp.params import MilpParams
from scheduling.engine.methods.milp.sample import sampled_network
from scheduling.engine.methods.milp.solver import Outcome, Solver, SolverError
from scheduling.engine.methods.milp.whole import compact_network, thesis_network
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.search import Search

SMALL_ARCS = 1500  # a model this small is solved whole from the outset
ARCS_PER_MISS = 3000  # the larger the whole model, the more samples may fail before its turn comes
FIRST_DRAWS, MOST_DRAWS = 3, 48
POLISH_MISSES = 3
MOST_CRASHES = 3


class Optimiser:
    """Solves `problem` for a search. If it is not the search's own, `expand` and `contract` translate the plans."""

    def __init__(
        self,
        search: Search,
        params: MilpParams,
        problem: Problem,
        diesel_vehicles: int,
        expand: Callable[[Plan], Plan] = list,
        contract: Callable[[Plan], Plan] = list,
    ) -> None:
        self.search, self.params, self.problem = search, params, problem
        self.expand, self.contract = expand, contract
        self.proven_buses = diesel_vehicles
        self.arcs = arc_count(problem, params.formulation)
        self.sampling = params.formulation == "tight" and self.arcs > SMALL_ARCS
        self.solver = Solver(params.solver)
        self.programs = self.crashes = 0

    def run(self) -> None:
        search = self.search
        try:
            with self.solver:
                if self.sampling:
                    self._sample_fleets()
                self._prove_fleet()
                self._cut_empty_km()
        except SolverError as error:
            search.notes.append(f"The solver failed, so this is the best schedule found until then ({error}).")
        search.notes.extend(self.solver.notes)
        search.model_bound = self.fewest if self.fewest <= len(self.problem.trips) else None
        search.details |= {"solver": self.solver.name, "formulation": self.params.formulation}
        search.details |= {"binary_variables": self.arcs, "programs_solved": self.programs}

    @property
    def fewest(self) -> int:
        return max(self.proven_buses, self.search.lower_bound)

    @property
    def most(self) -> int:
        """The largest fleet that would be an improvement."""
        best, count = self.search.best, len(self.problem.trips)
        return count if best is None else min(best.vehicles - 1, count)

    @property
    def fleet_is_open(self) -> bool:
        return self.fewest <= self.most and not self.search.stopped

    def _sample_fleets(self) -> None:
        """Takes turns between aiming at the bound, which is quickest if it can be met, and at any better fleet."""
        draws, misses, at_bound = FIRST_DRAWS, 0, True
        seconds = 3 + len(self.problem.trips) / 25
        while self.fleet_is_open:
            worn_out = draws == MOST_DRAWS or misses > 4 + self.arcs / ARCS_PER_MISS
            if worn_out and can_build_now(self.arcs, self.search.remaining_seconds):
                return
            goal = Goal(Aim.BUSES_BY_KM, self.fewest, self.fewest if at_bound else self.most)
            self.search.stage = f"Looking for a schedule with at most {goal.most_buses} buses"
            outcome = self._solve(self._sample(draws), goal, seconds)
            if outcome.answer is None:
                misses += 1
                if not outcome.proven:
                    seconds *= 1.2
                elif goal.most_buses == self.most:  # the sample holds nothing better, so the next is larger
                    draws = min(draws * 3 // 2, MOST_DRAWS)
            at_bound = not at_bound

    def _prove_fleet(self) -> None:
        while self.fleet_is_open:
            goal = Goal(Aim.BUSES, self.fewest, self.most)
            self.search.stage = "Solving the whole model"
            outcome = self._solve(self._whole(goal), goal, math.inf)
            bound = min(max(outcome.bound, 0), goal.most_buses + 1)
            self.proven_buses = max(self.proven_buses, math.ceil(bound - 1e-4))
        if self.search.best is None and self.proven_buses > len(self.problem.trips):
            self.search.notes.append("No schedule fits the model's charging events, which are stricter than the rules.")

    def _cut_empty_km(self) -> None:
        search, misses = self.search, 0
        due = time.monotonic() + self.params.polish_seconds
        while (best := search.best) and best.vehicles >= self.fewest and best.deadhead_km > 0:
            seconds = due - time.monotonic()
            if seconds <= 0 or search.stopped or misses == POLISH_MISSES:
                return
            search.stage = "Cutting empty kilometres"
            goal = Goal(Aim.KM, self.fewest, best.vehicles, best.deadhead_km)
            if not self.sampling:
                self._solve(self._whole(goal), goal, seconds)
                return
            self._solve(self._sample(FIRST_DRAWS + misses), goal, min(seconds, 2 + len(self.problem.trips) / 50))
            misses = misses + 1 if search.best is best else 0

    def _sample(self, draws: int) -> Callable[[], Network]:
        known = () if self.search.best is None else self.contract(self.search.best.plan)
        return partial(sampled_network, self.problem, known, draws, self._seed())

    def _whole(self, goal: Goal) -> Callable[[], Network]:
        network = thesis_network if self.params.formulation == "thesis" else compact_network
        return partial(network, self.problem, goal.most_buses)

    def _seed(self) -> int:
        return (self.search.seed * 1009 + self.programs) % 2**30

    def _solve(self, network: Callable[[], Network], goal: Goal, seconds: float) -> Outcome[Plan]:
        search, seed = self.search, self._seed()
        self.programs += 1
        # The lower bound may rise meanwhile, and put the goal out of reach.
        self.solver.stopped = lambda: search.stopped or search.lower_bound > goal.most_buses
        build = partial(fleet_model, network, self.params.formulation, goal)
        try:
            return self.solver.solve(
                build, min(seconds, search.remaining_seconds), seed, lambda plan: search.offer(self.expand(plan))
            )
        except SolverError:
            self.crashes += 1
            if self.crashes == MOST_CRASHES:
                raise
            return Outcome()

"""The generation loop: selection, replacement and stopping."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

import numpy as np

from scheduling.engine.annealing.annealer import BATCH
from scheduling.engine.annealing.minimise_fleet import FleetMinimiser
from scheduling.engine.methods.gga.breeding import Operators, breed, found
from scheduling.engine.methods.gga.fitness import Weights
from scheduling.engine.methods.gga.params import GgaParams
from scheduling.engine.objective import Score
from scheduling.engine.solution.construct import NO_GUIDE, diesel_predecessors
from scheduling.engine.solution.insertion import new_scratch
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.scoring import score_of
from scheduling.engine.solution.search import Search
from scheduling.engine.solution.snapshot import new_snapshot, plan_in, snapshot_of
from scheduling.engine.solution.state import empty_solution
from turnus.base.cores import available_cores
from turnus.base.jit import Records

FEWER_BUSES = Weights(unevenness=20.0, plug_kwh=0.2)
POLISHING = Weights(unevenness=0.0, plug_kwh=0.0)
SLACK_KM = 0.3  # by how much, on average, a mutation may make a child less fit
POLISH_STALL = 25  # generations without fewer empty km, once the fleet is at its bound


class Individual(NamedTuple):
    score: Score
    cost: float  # for selection among equal fleets, which also rewards what helps to save a bus later
    genes: Records

    @property
    def vehicles(self) -> int:
        return self.score.vehicles


def run(search: Search, params: GgaParams) -> None:
    with ThreadPoolExecutor(params.threads or available_cores()) as threads:
        _Evolution(search, params, threads).run()


def warm_up(toy: Search) -> None:
    run(toy, GgaParams(pop_size=2, max_iterations=1, threads=1, squeeze=0))


class _Evolution:
    def __init__(self, search: Search, params: GgaParams, threads: ThreadPoolExecutor) -> None:
        self.search, self.params, self.threads = search, params, threads
        self.random = np.random.default_rng(search.seed % 2**64)
        solutions = [empty_solution(search.problem) for _ in range(params.threads or available_cores())]
        self.workspaces = [(solution, new_scratch(solution)) for solution in solutions]
        self.weights, self.annealed_buses = FEWER_BUSES, 0
        self.minimiser = FleetMinimiser(search.problem, self.random.spawn(1)[0])

    def run(self) -> None:
        search, params = self.search, self.params
        search.offer(search.quick_plan)
        search.stage = "Founding the population"
        population = self._survivors(self._founders())
        generations = stalled = 0
        while population and not search.stopped and generations != params.max_iterations:
            if self._at_bound() and self.weights != POLISHING:
                self.weights, stalled = POLISHING, 0
                population = self._survivors([member._replace(cost=member.score.cost) for member in population])
            polishing = self.weights == POLISHING
            if stalled >= (min(POLISH_STALL, params.max_stall) if polishing else params.max_stall):
                break
            search.stage = "Cutting empty kilometres" if polishing else "Evolving"
            fittest = population[0]
            smaller = self.threads.submit(self._smaller_plan)
            if (params.threads or search.cores) == 1:
                wait([smaller])
            children = self._children(population)
            population = self._survivors(population + children + self._adopted(smaller.result()))
            improved = (population[0].vehicles, population[0].cost) < (fittest.vehicles, fittest.cost - 1e-6)
            generations, stalled = generations + 1, 0 if improved else stalled + 1
        search.details["generations"] = generations
        self._credit()

    def _credit(self) -> None:
        """Says which part took out the buses, unless the genetic algorithm did it all."""
        search = self.search
        assert search.best is not None
        first, last = len(search.quick_plan), search.best.vehicles
        search.details |= {"start_vehicles": first, "buses_saved_by_annealing": self.annealed_buses}
        if self.annealed_buses:
            search.notes.append(
                f"The quick heuristic's fleet of {first:,} came down to {last:,}: by {self.annealed_buses:,} through "
                f"the annealing beside gga (its squeeze parameter), and by {first - last - self.annealed_buses:,} "
                "through the genetic algorithm."
            )
        elif last == first:
            search.notes.append("The fleet is that of the quick heuristic, from which the genetic algorithm started.")

    def _at_bound(self) -> bool:
        """A run that is meant to be reproduced ignores the energy bound, which arrives when it is ready."""
        search = self.search
        if self.params.max_iterations is None:
            return search.at_bound
        return search.best is not None and search.best.vehicles <= search.diesel_vehicles

    def _founders(self) -> list[Individual]:
        search, solution = self.search, self.workspaces[0][0]
        assert search.best is not None
        seed_blocks = snapshot_of(solution, search.seed_blocks)
        guides = (diesel_predecessors(search.problem), NO_GUIDE)
        recipes = [(seed_blocks, guides[number % 2]) for number in range(1, self.params.pop_size)]
        return self._make(found, [(snapshot_of(solution, search.best.plan), NO_GUIDE), *recipes])

    def _children(self, population: list[Individual]) -> list[Individual]:
        """Roulette selection (thesis 4.5.3). Each pair of parents has two children, with the roles swapped."""
        chances = 1 / np.arange(1, len(population) + 1) ** 0.5
        pairs = self.random.choice(len(population), ((self.params.pop_size + 1) // 2, 2), p=chances / chances.sum())
        parents = [(population[first].genes, population[second].genes) for first, second in pairs]
        return self._make(breed, parents + [pair[::-1] for pair in parents])

    def _smaller_plan(self) -> Plan | None:
        """Goes on with the attempt to take a bus out of the best schedule, which spans generations."""
        search, minimiser = self.search, self.minimiser
        assert search.best is not None
        if self._at_bound() or self.params.squeeze == 0:
            return None
        for _ in range(self.params.squeeze * len(search.problem.trips) // BATCH + 1):
            if search.stopped:
                break
            if plan := minimiser.advance(search.best.plan):
                return plan
        return None

    def _adopted(self, plan: Plan | None) -> list[Individual]:
        if plan is None:
            return []
        before = self.search.best
        if self.search.offer(plan) and before is not None and len(plan) < before.vehicles:
            self.annealed_buses += before.vehicles - len(plan)
        return self._make(found, [(snapshot_of(self.workspaces[0][0], plan), NO_GUIDE)])

    def _make(self, maker: Callable[..., float], recipes: Sequence[Any]) -> list[Individual]:
        """Each individual has its own seed, so the outcome does not depend on the number of threads."""
        params, seeds = self.params, self.random.integers(2**32, size=len(recipes)).tolist()
        operators = Operators(params.mut_num, params.mut_prob, params.inv_num, params.inv_prob, self.weights, SLACK_KM)
        made: list[Individual | None] = [None] * len(recipes)
        numbers = iter(range(len(recipes)))

        def work(workspace: tuple[Any, Any]) -> None:
            for number in numbers:
                if self.search.stopped:
                    return
                genes = new_snapshot(workspace[0])
                cost = maker(*workspace, operators, seeds[number], *recipes[number], genes)
                made[number] = Individual(score_of(self.search.problem, workspace[0]), cost, genes)

        list(self.threads.map(work, self.workspaces[: params.threads or self.search.cores]))
        return [individual for individual in made if individual is not None]

    def _survivors(self, candidates: list[Individual]) -> list[Individual]:
        """Returns the fittest, in order and without twins, and offers the one with the best score to the search."""
        if candidates:
            best, known = min(candidates, key=lambda member: member.score), self.search.best
            if known is None or best.score < known.score:
                self.search.offer(plan_in(best.genes))
        distinct = {(member.vehicles, round(member.cost, 6)): member for member in candidates}
        return [distinct[fitness] for fitness in sorted(distinct)[: self.params.pop_size]]

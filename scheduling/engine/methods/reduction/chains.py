"""Trips joined into chains, the smaller problem that they make, and the way back to the real trips."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import Self

import numpy as np

from scheduling.engine.methods.reduction.candidates import Pair, candidate_pairs
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.problem import Problem
from scheduling.engine.solution.plan import Plan, PlannedBlock

Chain = tuple[int, ...]


@dataclass(frozen=True)
class Reduction:
    original: Problem  # trips in order of departure
    chains: tuple[Chain, ...]  # one for each trip of the reduced problem, in the same order

    @classmethod
    def of_single_trips(cls, problem: Problem) -> Self:
        return cls(problem, tuple((trip,) for trip in range(len(problem.trips))))

    def merging(self, pairs: Iterable[Pair], max_chain: int) -> Self:
        """Takes the pairs in turn, and skips any that an earlier one rules out or that no bus could run."""
        starting = {chain[0]: chain for chain in self.chains}
        ending = {chain[-1]: chain for chain in self.chains}
        for first, second in pairs:
            if first in ending and second in starting:
                chain = ending[first] + starting[second]
                if len(chain) <= max_chain and self._can_run(chain):
                    del ending[first], starting[second]
                    starting[chain[0]] = ending[chain[-1]] = chain
        return replace(self, chains=tuple(sorted(starting.values(), key=self._times)))

    @cached_property
    def problem(self) -> Problem:
        trips = self.original.trips
        last = [chain[-1] for chain in self.chains]
        merged = replace(
            trips.take(np.array([chain[0] for chain in self.chains], dtype=np.int64)),
            destination=trips.destination[last],
            arrival=trips.arrival[last],
            km=np.array([self._km(chain) for chain in self.chains]),
        )
        return self.original.with_trips(merged)

    def expand(self, plan: Plan) -> Plan:
        return [self._expand_block(block) for block in plan]

    def contract(self, plan: Plan) -> Plan:
        """Each chain goes where its first trip is. The result is a hint, and need not be valid."""
        begun_by = {chain[0]: index for index, chain in enumerate(self.chains)}
        blocks = []
        for block in plan:
            gaps = [0, *accumulate(int(trip in begun_by) for trip in block.trips)]
            sessions = tuple(session._replace(gap=gaps[session.gap]) for session in block.sessions)
            if trips := tuple(begun_by[trip] for trip in block.trips if trip in begun_by):
                blocks.append(PlannedBlock(block.depot, trips, sessions))
        return blocks

    def _expand_block(self, block: PlannedBlock) -> PlannedBlock:
        chains = [self.chains[trip] for trip in block.trips]
        gaps = [0, *accumulate(map(len, chains))]
        sessions = tuple(session._replace(gap=gaps[session.gap]) for session in block.sessions)
        return PlannedBlock(block.depot, tuple(trip for chain in chains for trip in chain), sessions)

    def _times(self, chain: Chain) -> tuple[int, int, int]:
        trips = self.original.trips
        return trips.departure.item(chain[0]), trips.arrival.item(chain[-1]), chain[0]

    def _km(self, chain: Chain) -> float:
        return sum(map(self.original.trips.km.item, chain))

    def _can_run(self, chain: Chain) -> bool:
        """From a depot and back on one battery, so that it does not depend on a free plug."""
        problem, km = self.original, self.original.deadhead_km.item
        origin, destination = problem.trips.origin.item(chain[0]), problem.trips.destination.item(chain[-1])
        empty = min(km(depot.place, origin) + km(destination, depot.place) for depot in problem.depots)
        return self._km(chain) + empty <= problem.bus.range_km


def fully_merged(problem: Problem, params: ReductionParams) -> Problem:
    """With every merge, including the few that a run may skip to keep the diesel fleet."""
    problem = problem.with_trips(problem.trips.by_departure())
    return Reduction.of_single_trips(problem).merging(candidate_pairs(problem, params), params.max_chain).problem

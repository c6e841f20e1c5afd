"""What is left to schedule once some blocks are fixed."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.methods.colgen.pricing import Pricing
from scheduling.engine.methods.colgen.trimming import path_of
from scheduling.engine.solution.plan import Plan, PlannedBlock
from turnus.base.arrays import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Remainder:
    pricing: Pricing
    blocks: tuple[PlannedBlock, ...]  # the fixed ones
    wanted: Floats  # the master's right-hand sides: 1 for each trip to serve, then the free plugs of each event

    @classmethod
    def whole(cls, pricing: Pricing) -> Self:
        return cls(pricing, (), np.concatenate([np.ones(len(pricing.problem.trips)), pricing.events.plugs]))

    def after(self, blocks: Plan) -> "Remainder":
        wanted = self.wanted.copy()
        for block in blocks:
            wanted[path_of(self.pricing, block)] -= 1
        # Sessions that were timed to the second can share an event on one plug.
        return Remainder(self.pricing, (*self.blocks, *blocks), np.maximum(wanted, 0))

    @cached_property
    def open(self) -> Flags:
        return self.wanted > 0

    @cached_property
    def trips(self) -> Ints:
        return np.flatnonzero(self.open[: len(self.pricing.problem.trips)])

    @cached_property
    def fewest_buses(self) -> int:
        """No schedule with the fixed blocks has fewer, even if the other buses run on diesel."""
        problem = self.pricing.problem
        rest = diesel_fleet(problem.with_trips(problem.trips.take(self.trips))) if len(self.trips) else 0
        return len(self.blocks) + rest

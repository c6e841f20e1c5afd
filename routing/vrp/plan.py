"""Plans as the methods handle them: numbers only, and no times."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from turnus.base.arrays import Ints


class PlannedRoute(NamedTuple):
    vehicle: int  # as the model numbers them
    stops: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Plan:
    cost: float  # the distance, and a penalty for each stop left out
    genes: Ints

    @cached_property
    def routes(self) -> list[PlannedRoute]:
        genes = self.genes.tolist()
        starts = [*np.flatnonzero(self.genes < 0).tolist(), len(genes)]
        return [PlannedRoute(~genes[start], tuple(genes[start + 1 : end])) for start, end in pairwise(starts)]

    @cached_property
    def arcs(self) -> frozenset[tuple[int, int]]:
        return frozenset(arc for route in self.routes for arc in pairwise((0, *route.stops, 0)))

    def difference(self, other: "Plan") -> int:
        return len(self.arcs ^ other.arcs)


def genes_of(routes: Iterable[PlannedRoute]) -> Ints:
    genes: list[int] = []
    for route in routes:
        genes += (~route.vehicle, *route.stops) if route.stops else ()
    return np.array(genes, dtype=np.int64)


def cost_of(plan: Plan) -> float:
    return plan.cost


def best_distinct(plans: Iterable[Plan], count: int) -> list[Plan]:
    """Returns the best plans in order of cost. Plans of equal cost count as duplicates."""
    by_cost: dict[float, Plan] = {}
    for plan in sorted(plans, key=cost_of):
        by_cost.setdefault(round(plan.cost, 6), plan)
    return list(by_cost.values())[:count]

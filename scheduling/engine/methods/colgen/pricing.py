"""What the master and every pricer share.

The master has a row for each node of the charging-event model: the trips first, then the events.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from scheduling.engine.methods.events import Events
from scheduling.engine.problem import Problem
from turnus.base.arrays import Flags, Floats, Ints

TOLERANCE = 1e-6  # a column improves the master if its reduced cost is below minus this


class Column(NamedTuple):
    """A block that a battery can run."""

    depot: int
    path: tuple[int, ...]  # trip and event nodes in order, without the depot at the ends
    km: float  # empty


class Prices(NamedTuple):
    duals: Floats  # for each node: at least 0 for a trip, at most 0 for an event
    open: Flags  # for each node: false once diving has served the trip, or taken all the event's plugs
    km_cost: float = 0.0  # of an empty km, where a bus costs 1

    def reduced_cost(self, column: Column) -> float:
        return 1 + self.km_cost * column.km - float(self.duals[list(column.path)].sum())


class Priced(NamedTuple):
    columns: Sequence[Column]  # on open nodes only, each with a trip and a reduced cost below -TOLERANCE
    exact: bool  # whether no column has a lower reduced cost than the best of these, or improves if there are none


class Pricer(Protocol):
    def __call__(self, prices: Prices) -> Priced: ...


@dataclass(frozen=True)
class Pricing:
    """What a pricer is made from."""

    problem: Problem
    events: Events
    stopped: Callable[[], bool] = lambda: False  # once true, a pricer returns soon with what it has

    @property
    def nodes(self) -> int:
        return len(self.problem.trips) + len(self.events.start)

    def column(self, path: Sequence[int] | Ints, depot: int = 0) -> Column:
        """Measures the empty km of a path. Whether a battery can run it is for the caller to know."""
        nodes = np.asarray(path, dtype=np.int64)
        starts, ends = self.origins[nodes], self.destinations[nodes]
        km, home = self.problem.deadhead_km, self.problem.depots[depot].place
        total = km[home, starts[0]] + km[ends[:-1], starts[1:]].sum() + km[ends[-1], home]
        return Column(depot, tuple(nodes.tolist()), float(total))

    @cached_property
    def origins(self) -> Ints:
        """The place at which each node begins."""
        sites = np.array([charger.place for charger in self.problem.chargers], dtype=np.int64)
        return np.concatenate([self.problem.trips.origin, sites[self.events.charger]])

    @cached_property
    def destinations(self) -> Ints:
        return np.concatenate([self.problem.trips.destination, self.origins[len(self.problem.trips) :]])

"""The set-covering master of the thesis (4.30 to 4.32): every trip served at least once, and no plug shared."""

from collections.abc import Iterable, Sequence
from typing import Protocol, Self

from scheduling.engine.methods.colgen.pool import Pool
from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Priced, Prices
from scheduling.engine.methods.colgen.remainder import Remainder
from turnus.base.arrays import Floats

UNSERVED_COST = 3.0  # in buses, of leaving a trip out. It keeps the LP feasible, and caps the trip's dual.


class Master(Protocol):
    """The master's LP with its pricer. Each round starts from the solution of the one before."""

    remainder: Remainder
    pool: Pool
    weights: Floats  # of the pool's columns

    @property
    def prices(self) -> Prices: ...

    @property
    def buses(self) -> float:
        """The sum of the weights, and a penalty for whatever they leave unmet."""

    def add(self, columns: Sequence[Column]) -> None: ...

    def improve(self) -> bool:
        """One round of pricing and solving. False if there was next to nothing to gain."""

    def narrow(self, remainder: Remainder) -> None:
        """Goes on with a part of the present remainder."""

    def branch(self, km_cost: float) -> Self:
        """A copy to dive with, which leaves this one as it is."""

    def bound(self, rounds: int) -> float:
        """The buses that the remainder needs at least in the charging-event model, after so many more rounds."""

    def last_resort(self) -> Iterable[Column]:
        """Columns for a dive that can use none of those with a weight."""


def lagrangian_bound(remainder: Remainder, prices: Prices, priced: Priced) -> float:
    """Scaled down until no block is worth more than a bus, any duals are feasible, and so their value is a bound."""
    if not priced.exact or prices.km_cost:
        return 0.0
    worth = 1 - min(map(prices.reduced_cost, priced.columns), default=-TOLERANCE)
    return max(float(prices.duals @ remainder.wanted) / worth, 0.0)

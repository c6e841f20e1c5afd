"""What makes one plan better than another."""

from typing import NamedTuple, Self

from scheduling.engine.problem import Problem


class CostWeights(NamedTuple):
    """The price of each thing that a plan uses. `solution.prices.link_cost` applies them.

    A problem's own weights say what a plan costs. A search adds others to them, to steer itself.
    """

    missing_kwh: float = 0.0  # that a battery lacks, in a plan that is not yet valid
    plug_kwh: float = 0.0  # that a plug could give while it is booked
    session: float = 0.0
    route_change: float = 0.0
    diesel_km: float = 0.0  # in service
    empty_km: float = 0.0
    bus_day: float = 0.0
    paid_hour: float = 0.0
    late_minute: float = 0.0

    def plus(self, other: "CostWeights", factor: float = 1.0) -> "CostWeights":
        """Returns these weights with a multiple of the others added."""
        return CostWeights(*(float(own + factor * more) for own, more in zip(self, other, strict=True)))


TIE_BREAK = CostWeights(session=1.0, route_change=1.0)


def weights_of(problem: Problem) -> CostWeights:
    """Returns the weights by which this problem's plans are ranked."""
    prices = problem.settings.prices
    if prices is None or not problem.settings.minimises_cost:
        return CostWeights(empty_km=1.0)
    return CostWeights(**{name: float(price) for name, price in prices if name in CostWeights._fields})


def tie_break_of(problem: Problem) -> CostWeights:
    """Returns the weights that decide between plans of one cost."""
    return TIE_BREAK._replace(diesel_km=100.0, empty_km=1.0) if problem.settings.minimises_cost else TIE_BREAK


def cost_of_a_km(weights: CostWeights) -> float:
    """Returns about what a km of empty running costs in all, which is the unit of a search's temperatures."""
    by_the_link = weights.route_change + weights.session + weights.late_minute
    return weights.empty_km + weights.paid_hour / 25 + by_the_link / 50 + weights.bus_day / 1000 or 1.0


class Score(NamedTuple):
    """Ranks valid plans. The lower score is the better plan, and each field counts only where the earlier ones tie."""

    excess_blocks: int  # beyond the types' counts, the depots' capacities and the cap on buses
    vehicles: int  # 0 where cost is the objective, like `diesel_km`
    diesel_km: float  # in service
    cost: float  # by `weights_of`
    tie_break: float = 0.0  # the cost by `tie_break_of`

    def improved_by(self, share: float) -> Self:
        """Returns the score that a plan must beat to be better by more than this share of the cost."""
        return self._replace(cost=self.cost * (1 - share), tie_break=0.0)

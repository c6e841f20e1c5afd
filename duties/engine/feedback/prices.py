"""Puts buses and drivers in the same money, and says which of two outcomes is better."""

from collections.abc import Iterable
from typing import NamedTuple

from drafts.engine import Workspace
from duties.engine.feedback.saving import JointCost
from duties.engine.result import DutyResult
from duties.engine.rules import Rules
from scheduling.engine.model.costs import PLACEHOLDER_COSTS
from scheduling.engine.schedule import Block

LEAST_SAVING = 0.5  # in minutes of pay; less is not worth changing a block


class JointScore(NamedTuple):
    """Some blocks with their drivers. The costs are in minutes of pay."""

    uncovered: int  # pieces
    uncovered_driving: int  # seconds
    cost: float  # of buses and paid time
    weighted_cost: float  # with the rules' penalties too

    def beats(self, other: "JointScore") -> bool:
        """Whether it covers more pieces, or else saves both with and without the penalties. It never drives less."""
        if self.uncovered_driving > other.uncovered_driving:
            return False
        if self.uncovered != other.uncovered:
            return self.uncovered < other.uncovered
        return min(other.cost - self.cost, other.weighted_cost - self.weighted_cost) >= LEAST_SAVING


class JointPrices:
    """The problem's prices, or placeholders where it has none. Duties take the place of the blocks' paid hours."""

    def __init__(self, workspace: Workspace, rules: Rules) -> None:
        self._priced, self._paid_weight, prices = workspace.priced, rules.weights.paid, workspace.prices
        self._of_buses = prices.model_copy(update={"paid_hour": 0.0})
        self.paid_hour, self.currency = prices.paid_hour or PLACEHOLDER_COSTS.paid_hour, prices.currency
        self.are_placeholders = workspace.has_default_prices or not prices.paid_hour

    def bus_cost(self, blocks: Iterable[Block]) -> float:
        return sum(self._priced(block).tally.cost(self._of_buses) for block in blocks)

    def bus_minutes(self, blocks: Iterable[Block]) -> float:
        """Returns the minutes of pay that cost as much as the blocks."""
        return 60 * self.bus_cost(blocks) / self.paid_hour

    def minutes_out(self, blocks: Iterable[Block]) -> float:
        """Returns the minutes from pull-out to pull-in, less those parked."""
        return sum(60 * self._priced(block).tally.paid_hours for block in blocks)

    def as_pay(self, duty_cost: float) -> float:
        """Returns a cost in weighted minutes as minutes of pay."""
        return duty_cost / self._paid_weight

    def score(self, blocks: Iterable[Block], result: DutyResult) -> JointScore:
        buses, left = self.bus_minutes(blocks), [result.problem.pieces[each.piece] for each in result.uncovered]
        driving = sum(piece.driving for piece in left)
        return JointScore(len(left), driving, buses + result.paid / 60, buses + self.as_pay(result.cost))

    def joint_cost(self, blocks: Iterable[Block], result: DutyResult) -> JointCost:
        return JointCost(
            duties=len(result.duties),
            uncovered=len(result.uncovered),
            paid_hours=result.paid / 3600,
            driver_cost=self.paid_hour * result.paid / 3600,
            bus_cost=self.bus_cost(blocks),
            penalty_minutes=self.as_pay(result.cost) - result.paid / 60,
        )

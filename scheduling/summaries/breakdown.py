"""What a priced run keeps beside its figures, so that its cost can be explained and compared without its blocks."""

from pydantic import BaseModel, ConfigDict, Field

from scheduling.engine.day_cost import costing_of
from scheduling.engine.model.costs import LEAST_MEASURED_DAYS, Costs, are_placeholders
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result


class CostBreakdown(BaseModel):
    """The prices of a run, and the seconds, kilometres and counts that they were paid for."""

    model_config = ConfigDict(frozen=True)

    prices: Costs
    planned: dict[str, int | float] = Field(description="Of this schedule.")
    today: dict[str, int | float] | None = Field(description="Of today's blocks, if they are compared.")
    why_not_today: str
    minimises_cost: bool = Field(description="False if the run sought the fewest buses, and was only priced.")
    max_vehicles: int | None
    exact_vehicles: bool
    measured_days: int
    planned_on_measured_days: bool

    @property
    def has_placeholder_prices(self) -> bool:
        return are_placeholders(self.prices)


def cost_breakdown(result: Result) -> CostBreakdown | None:
    """Returns None for a result without prices, and for an audit."""
    costing, settings = costing_of(result), result.problem.settings
    if costing.planned is None:
        return None
    prices_lateness = settings.minimises_cost and costing.planned.prices.late_minute > 0
    return CostBreakdown(
        prices=costing.planned.prices,
        planned=costing.planned.total._asdict(),
        today=None if costing.today is None else costing.today.total._asdict(),
        why_not_today=costing.why_not_today,
        minimises_cost=settings.minimises_cost,
        max_vehicles=settings.max_vehicles,
        exact_vehicles=settings.exact_vehicles,
        measured_days=len(result.problem.measured_days),
        planned_on_measured_days=prices_lateness and _has_enough_measurements(result.problem),
    )


def _has_enough_measurements(problem: Problem) -> bool:
    return any(len(days) - days.count(None) >= LEAST_MEASURED_DAYS for days in problem.trips.running_seconds)

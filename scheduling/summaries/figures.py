"""The figures by which a run is summed up and compared."""

from typing import TYPE_CHECKING, Any

from pydantic import ConfigDict, Field, create_model

from scheduling.engine.figures.catalogue import FIGURE_BY_KEY, figures_for, schema_fields
from scheduling.engine.figures.figure import Figure, Use
from scheduling.engine.result import Result
from scheduling.summaries.breakdown import CostBreakdown, cost_breakdown

_StoredFigures: Any = create_model("StoredFigures", label=(str, ""), **schema_fields(Use.STORED))

# The pages of a priced run word and place these themselves, where they would otherwise be nine more tiles.
_PLACED_WITH_COST = frozenset(
    {"cost", "cost_bound", "paid_hours", "route_changes", "longest_stand_minutes", "late_percent"}
    | {"todays_cost", "todays_vehicles", "todays_late_percent"}
)


class RunFigures(_StoredFigures):
    model_config = ConfigDict(frozen=True)

    breakdown: CostBreakdown | None = Field(None, description="Only with prices.")

    if TYPE_CHECKING:  # the fields come from the list of figures, which a type checker cannot read

        def __getattr__(self, key: str) -> Any: ...

    def text(self, key: str, decimals: int | None = None) -> str:
        """Returns a figure with its unit, or a dash if this run lacks it."""
        return FIGURE_BY_KEY[key].text(vars(self), decimals)

    def listed(self) -> list[tuple[str, str]]:
        """Returns the label and the text of each listed figure that this run has."""
        return [(figure.label, self.text(figure.key)) for figure in figures_for(Use.LISTED) if self.lists(figure)]

    def lists(self, figure: Figure) -> bool:
        """Returns whether this run has the listed figure, and does not show it with its cost."""
        return getattr(self, figure.key) is not None and not (self.breakdown and figure.key in _PLACED_WITH_COST)

    @property
    def minimises_cost(self) -> bool:
        return self.breakdown is not None and self.breakdown.minimises_cost

    @property
    def title(self) -> str:
        return self.label or self.season

    @property
    def is_audit(self) -> bool:
        return self.blocks_total is not None

    @property
    def electric_percent(self) -> float:
        """The share of the km in service that electric buses run."""
        return 100 * (1 - self.diesel_km / self.service_km) if self.service_km else 0.0

    @property
    def limit(self) -> str:
        if self.is_audit:
            return "This is an audit of today's blocks, not a fleet size."
        if self.breakdown and self.minimises_cost and not self.unserved:
            return _why_this_fleet(self.vehicles, self.lower_bound, self.breakdown)
        return what_limits(self.vehicles, self.lower_bound, self.diesel_vehicles, self.unserved)


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def money(amount: float, currency: str | None) -> str:
    return f"{amount:z,.2f} {currency}"


def headline(vehicles: int | None, lower_bound: int | None, diesel_vehicles: int | None) -> str:
    """Returns `29 buses; at least 28 are needed; diesel needs 28`, less whatever is not known yet."""
    parts = ["No schedule yet" if vehicles is None else counted(vehicles, "bus", "buses")]
    if lower_bound is not None:
        parts.append(f"at least {lower_bound:,} {'is' if lower_bound == 1 else 'are'} needed")
    if diesel_vehicles is not None:
        parts.append(diesel_need(lower_bound, diesel_vehicles))
    return "; ".join(parts)


def diesel_need(lower_bound: int | None, diesel_vehicles: int) -> str:
    """Returns `diesel needs 28`. That counts unserved trips too, and says so where they lift it above the bound."""
    is_above = lower_bound is not None and diesel_vehicles > lower_bound
    return f"diesel needs {diesel_vehicles:,}{' for all trips' if is_above else ''}"


def what_limits(vehicles: int, lower_bound: int, diesel_vehicles: int, unserved: int = 0) -> str:
    """Returns a sentence on whether the timetable or charging sets the fleet, as far as that is proven."""
    if vehicles == 0:
        return "No trip is served."
    needed = max(lower_bound, diesel_vehicles)
    if vehicles < (lower_bound if unserved else needed):
        return f"The fleet is too small: all trips take at least {needed:,} buses, and this schedule has {vehicles:,}."
    if unserved:  # the fleet and the diesel figure are then of different trips
        return (
            f"This fleet leaves out {counted(unserved, 'trip')}; "
            f"all trips take at least {counted(needed, 'bus', 'buses')}."
        )
    if vehicles == diesel_vehicles:
        return "The timetable's peak limits the fleet: diesel buses would need as many."
    if lower_bound > diesel_vehicles:
        extra = counted(lower_bound - diesel_vehicles, "bus", "buses")
        return (
            f"Charging limits the fleet: with these batteries and plugs it takes "
            f"{'' if vehicles == lower_bound else 'at least '}{extra} more than the timetable's peak."
        )
    return (
        f"The timetable's peak takes {counted(diesel_vehicles, 'bus', 'buses')}; charging takes "
        f"{vehicles - diesel_vehicles:,} more in this schedule, but that is not proven to be needed."
    )


def _why_this_fleet(vehicles: int, lower_bound: int, breakdown: CostBreakdown) -> str:
    """Returns a sentence on the fleet of a run for cost, which does not seek the fewest buses."""
    if vehicles == lower_bound:
        return "No schedule can run these trips with fewer buses."
    if vehicles == breakdown.max_vehicles:
        reason = "The fleet has the size that was asked for" if breakdown.exact_vehicles else "The fleet is at its cap"
    else:
        reason = "The fleet was chosen for its cost"
    return f"{reason}; any schedule takes at least {counted(lower_bound, 'bus', 'buses')}."


def run_figures(result: Result, label: str = "") -> RunFigures:
    stored = {figure.key: figure.compute(result) for figure in figures_for(Use.STORED)}
    return RunFigures(label=label, breakdown=cost_breakdown(result), **stored)

"""The prices of a day, and the delays that lateness is priced by where none were measured."""

from typing import Any

from pydantic import Field

from scheduling.engine.model.settings_group import SettingsGroup
from turnus.base.clock import DAY

LEAST_MEASURED_DAYS = 5  # with fewer, a trip's lateness is priced by `Delays`


def _price(title: str, description: str) -> Any:
    return Field(0.0, ge=0, le=1e9, title=title, description=description)


class Costs(SettingsGroup):
    bus_day: float = _price("Bus for a day", "For each block.")
    paid_hour: float = _price("Paid hour", "From pull-out to pull-in, less the time parked.")
    empty_km: float = _price("Empty km", "Deadheads, pull-outs and pull-ins.")
    route_change: float = _price("Change of route", "For each trip that follows one of another route.")
    session: float = _price("Charging session", "For each time that a bus plugs in.")
    late_minute: float = _price("Late minute", "For each expected minute of delay passed on to the next trip.")
    diesel_km: float = _price("Diesel km", "In a mixed fleet, what a km in service costs more on diesel.")
    park_seconds: int = Field(
        3600, ge=0, le=7 * DAY, title="Parked after (s)", description="A stand at the depot of this length is unpaid."
    )
    currency: str = Field("", max_length=8, title="Currency", description="Only shown beside the figures.")


# Invented, to let a planner start. They are no operator's prices.
PLACEHOLDER_COSTS = Costs(
    bus_day=250, paid_hour=35, empty_km=0.6, route_change=5, session=1, late_minute=10, diesel_km=0.4
)


class Delays(SettingsGroup):
    share: float = Field(0.25, ge=0, le=1, title="Share of trips that overrun", description="From 0 to 1.")
    mean_seconds: float = Field(220, gt=0, le=DAY, title="Mean overrun (s)", description="Of the trips that overrun.")


def are_placeholders(costs: Costs | None) -> bool:
    """Whether these are the placeholder prices, in any currency."""
    return costs is not None and costs.model_copy(update={"currency": ""}) == PLACEHOLDER_COSTS

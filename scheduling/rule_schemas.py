"""A problem file's entries as a person writes them: a misspelt key is an error, and a time may be a clock time."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from scheduling.engine.model.asset_schemas import (
    Prices,
    PriceSchema,
    RouteSchema,
    TariffSchema,
    TimeOfDay,
    VehicleTypeSchema,
)
from turnus.base.clock import parse_clock
from turnus.base.opening_hours import parse_opening_hours

NO_OTHER_KEYS = ConfigDict(extra="forbid")


def seconds_of(time: Any) -> Any:
    return parse_clock(time) if isinstance(time, str) else time


def periods_of(hours: Any) -> Any:
    """Returns opening periods in seconds, from text such as `05:00-23:00`, or from pairs of clock times or seconds."""
    if isinstance(hours, str):
        try:
            return parse_opening_hours(hours)
        except ValueError as error:
            raise ValueError(f"{hours!r} {error}") from None
    if isinstance(hours, list):
        return [list(map(seconds_of, period)) if isinstance(period, list) else period for period in hours]
    return hours


class WrittenVehicleType(VehicleTypeSchema):
    model_config = NO_OTHER_KEYS


class WrittenRoute(RouteSchema):
    model_config = NO_OTHER_KEYS


class WrittenPrice(PriceSchema):
    model_config = NO_OTHER_KEYS

    start: Annotated[TimeOfDay, BeforeValidator(seconds_of, json_schema_input_type=int | str)] = Field(
        description="A clock time such as `22:00`, or seconds since midnight."
    )


class WrittenTariff(TariffSchema):
    model_config = NO_OTHER_KEYS

    prices: Prices[WrittenPrice]  # type: ignore[assignment]

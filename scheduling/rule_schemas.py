"""A problem file's entries as a person writes them: a misspelt key is an error, and a time may be a clock time."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from scheduling.engine.model.asset_schemas import Listed, PriceSchema, RouteSchema, TariffSchema, VehicleTypeSchema
from turnus.base import limits
from turnus.base.clock import DAY, parse_clock
from turnus.base.opening_hours import parse_opening_hours

NO_OTHER_KEYS = ConfigDict(extra="forbid")


def seconds_of(time: Any) -> Any:
    return parse_clock(time) if isinstance(time, str) else time


def periods_of(hours: Any) -> Any:
    """From text such as `05:00-23:00`, or from pairs of clock times or seconds."""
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

    start: Annotated[int, Field(ge=0, lt=DAY), BeforeValidator(seconds_of, json_schema_input_type=int | str)] = Field(
        description="A clock time such as `22:00`, or seconds since midnight."
    )


class WrittenTariff(TariffSchema):
    model_config = NO_OTHER_KEYS

    prices: Listed[WrittenPrice] = Field(min_length=1, max_length=limits.MAX_TARIFF_PERIODS)  # type: ignore[assignment]

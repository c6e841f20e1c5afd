"""What a problem file must hold, and how to say so when it does not."""

from collections import Counter
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict, FailFast, Field, ValidationError, model_validator

from turnus import limits

FORMAT = "turnus-problem/1"

_MONTH_SECONDS = 31 * 86_400
Id = Annotated[str, Field(min_length=1)]
Moment = Annotated[int, Field(ge=-_MONTH_SECONDS, le=_MONTH_SECONDS)]
_Item = TypeVar("_Item")
Listed = Annotated[list[_Item], FailFast()]  # only the first fault is told, and millions would fill the memory
Matrix = Listed[Listed[Annotated[float, Field(ge=0, le=1e9)]]]


class _Entry(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, coerce_numbers_to_str=True)


class PlaceSchema(_Entry):
    id: Id
    name: str = ""
    lat: float | None = Field(None, ge=-90, le=90)
    lon: float | None = Field(None, ge=-180, le=180)


class TripSchema(_Entry):
    id: Id
    route: str = ""
    origin: Id = Field(alias="from")
    destination: Id = Field(alias="to")
    departure: Moment
    arrival: Moment
    km: float = Field(ge=0)

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.arrival < self.departure:
            raise ValueError(f"trip {self.id!r} arrives before it departs")
        return self


class DepotSchema(_Entry):
    id: Id
    place: Id


class ChargerSchema(_Entry):
    id: Id
    place: Id
    plugs: int = Field(ge=1, le=1_000_000)
    power_kw: float = Field(gt=0)


class VehicleTypeSchema(_Entry):
    id: Id
    battery_kwh: float = Field(gt=0)
    kwh_per_km: float = Field(gt=0)
    min_soc: float = Field(0.0, ge=0, le=1)
    max_soc: float = Field(1.0, ge=0, le=1)

    @model_validator(mode="after")
    def _has_usable_battery(self) -> Self:
        if self.min_soc >= self.max_soc:
            raise ValueError("min_soc must be below max_soc")
        return self


class ProblemSchema(_Entry):
    format: Literal["turnus-problem/1"]
    name: str = "problem"
    places: Listed[PlaceSchema] = Field(min_length=1)
    deadhead_seconds: Matrix
    deadhead_km: Matrix
    trips: Listed[TripSchema] = Field(min_length=1)
    depots: Listed[DepotSchema] = Field(min_length=1)
    chargers: Listed[ChargerSchema] = []
    vehicle_types: Listed[VehicleTypeSchema] = Field(min_length=1)
    min_layover_seconds: int = Field(0, ge=0, le=86_400)

    @model_validator(mode="before")
    @classmethod
    def _is_within_limits(cls, document: Any) -> Any:
        for key, limit in (("places", limits.MAX_PLACES), ("trips", limits.MAX_PROBLEM_TRIPS)):
            entries = document.get(key) if isinstance(document, dict) else None
            if isinstance(entries, list) and len(entries) > limit:
                raise ValueError(f"has {len(entries):,} {key}, and the limit is {limit:,}")
        return document

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        for key in ("places", "trips", "depots", "chargers", "vehicle_types"):
            for entry_id, count in Counter(entry.id for entry in getattr(self, key)).items():
                if count > 1:
                    raise ValueError(f"{key}: the id {entry_id!r} is used {count} times")
        return self

    @model_validator(mode="after")
    def _places_exist(self) -> Self:
        known = {place.id for place in self.places}
        uses = [("trip", trip.id, place) for trip in self.trips for place in (trip.origin, trip.destination)]
        uses += [("depot", depot.id, depot.place) for depot in self.depots]
        uses += [("charger", charger.id, charger.place) for charger in self.chargers]
        for kind, entry_id, place in uses:
            if place not in known:
                raise ValueError(f"{kind} {entry_id!r} names the place {place!r}, which is not in places")
        return self

    @model_validator(mode="after")
    def _matrices_fit_places(self) -> Self:
        size = len(self.places)
        for key in ("deadhead_seconds", "deadhead_km"):
            matrix = getattr(self, key)
            if len(matrix) != size or any(len(row) != size for row in matrix):
                raise ValueError(f"{key} must have {size} rows of {size} numbers, one for each place")
            for index, place in enumerate(self.places):
                if matrix[index][index] != 0:
                    raise ValueError(f"{key} must be 0 from the place {place.id!r} to itself")
        return self

    @model_validator(mode="after")
    def _trips_have_an_order(self) -> Self:
        """Either of two such trips could follow the other, and the bounds need one order."""
        instants: dict[int, str] = {}
        for trip in self.trips:
            if trip.arrival == trip.departure and instants.setdefault(trip.arrival, trip.id) != trip.id:
                raise ValueError(
                    f"trips {instants[trip.arrival]!r} and {trip.id!r} both take no time, at the same second"
                )
        return self


def explain(error: ValidationError) -> str:
    """The first fault, with its position: `trips, entry 3, km: input should be ...`."""
    fault = error.errors()[0]
    position = ", ".join(f"entry {part + 1}" if isinstance(part, int) else part for part in fault["loc"])
    if fault["type"] == "model_type":
        cause = "expected a JSON object"
    else:
        cause = fault["msg"].removeprefix("Value error, ")
        cause = cause[0].lower() + cause[1:]
    if isinstance(fault["input"], str | int | float):
        cause += f" (got {fault['input']!r})"
    return f"{position}: {cause}" if position else cause

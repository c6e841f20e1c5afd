"""What a problem file must hold, and how to say so when it does not."""

from collections import Counter
from collections.abc import Collection
from datetime import date
from difflib import get_close_matches
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import ConfigDict, Field, ValidationError, model_validator

from scheduling.engine.model.asset_schemas import ChargerSchema as ChargerSchema
from scheduling.engine.model.asset_schemas import DepotSchema as DepotSchema
from scheduling.engine.model.asset_schemas import Entry, Id, Listed, RouteSchema, TariffSchema
from scheduling.engine.model.asset_schemas import VehicleTypeSchema as VehicleTypeSchema
from scheduling.engine.model.settings import Settings
from scheduling.engine.model.settings_group import SettingsGroup
from turnus.base import limits

FORMAT = "turnus-problem/1"

_MONTH_SECONDS = 31 * 86_400
Moment = Annotated[int, Field(ge=-_MONTH_SECONDS, le=_MONTH_SECONDS)]
Matrix = Listed[Listed[Annotated[float, Field(ge=0, le=1e9)]]]


class PlaceSchema(Entry):
    id: Id
    name: str = ""
    lat: float | None = Field(None, ge=-90, le=90)
    lon: float | None = Field(None, ge=-180, le=180)


class TripSchema(Entry):
    id: Id
    route: str = ""
    origin: Id = Field(alias="from")
    destination: Id = Field(alias="to")
    departure: Moment
    arrival: Moment
    km: float = Field(ge=0)
    block: str = ""
    recovery_seconds: int | None = Field(None, ge=0, le=_MONTH_SECONDS)
    next: Id | None = None
    group: str = ""
    running_seconds: Listed[Annotated[int, Field(ge=0, le=_MONTH_SECONDS)] | None] = []
    passenger_departure: Moment | None = None
    passenger_arrival: Moment | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.arrival < self.departure:
            raise ValueError(f"trip {self.id!r} arrives before it departs")
        if not self.departure <= self.departure + self.wait_before <= self.arrival - self.wait_after <= self.arrival:
            raise ValueError(
                f"trip {self.id!r} needs departure, passenger_departure, passenger_arrival and arrival in that order"
            )
        return self

    @property
    def wait_before(self) -> int:
        return 0 if self.passenger_departure is None else self.passenger_departure - self.departure

    @property
    def wait_after(self) -> int:
        return 0 if self.passenger_arrival is None else self.arrival - self.passenger_arrival


class ProblemSchema(Entry, Settings):
    model_config = ConfigDict(extra="ignore")

    format: Literal["turnus-problem/1"]
    name: str = "problem"
    places: Listed[PlaceSchema] = Field(min_length=1)
    deadhead_seconds: Matrix
    deadhead_km: Matrix
    trips: Listed[TripSchema] = Field(min_length=1)
    depots: Listed[DepotSchema] = Field(min_length=1)
    chargers: Listed[ChargerSchema] = []
    vehicle_types: Listed[VehicleTypeSchema] = Field(min_length=1)
    routes: Listed[RouteSchema] = []
    tariff: TariffSchema | None = None
    measured_days: Listed[date] = []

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
        for key in ("places", "trips", "depots", "chargers", "vehicle_types", "routes"):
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
    def _next_trips_exist(self) -> Self:
        known, claimed = {trip.id for trip in self.trips}, dict[str, str]()
        for trip in self.trips:
            if trip.next is not None and trip.next not in known:
                raise ValueError(f"trip {trip.id!r} names the next trip {trip.next!r}, which is not in trips")
            if trip.next is not None and claimed.setdefault(trip.next, trip.id) != trip.id:
                raise ValueError(f"trips {claimed[trip.next]!r} and {trip.id!r} both name {trip.next!r} as their next")
        return self

    @model_validator(mode="after")
    def _running_times_fit_days(self) -> Self:
        for trip in self.trips:
            if len(trip.running_seconds) not in (0, days := len(self.measured_days)):
                raise ValueError(
                    f"trip {trip.id!r} has {len(trip.running_seconds)} running_seconds for {days} measured_days"
                )
        return self

    @model_validator(mode="after")
    def _routes_exist(self) -> Self:
        routes, types = {trip.route for trip in self.trips}, {bus.id for bus in self.vehicle_types}
        for route in self.routes:
            if route.id not in routes:
                raise ValueError(f"routes: no trip is on the route {route.id!r}")
            if unknown := sorted(set(route.vehicle_types) - types):
                raise ValueError(f"route {route.id!r} names the type {unknown[0]!r}, which is not in vehicle_types")
        return self

    @model_validator(mode="after")
    def _fleet_is_within_limits(self) -> Self:
        is_mixed = any(route.vehicle_types for route in self.routes) or any(
            bus.vehicle_type().has_further_rules for bus in self.vehicle_types
        )
        if is_mixed and len(self.vehicle_types) > limits.MAX_MIXED_TYPES:
            raise ValueError(f"has {len(self.vehicle_types)} vehicle types, and the limit is {limits.MAX_MIXED_TYPES}")
        return self

    @model_validator(mode="after")
    def _depots_can_be_told_apart(self) -> Self:
        """A block names its depot only by the place."""
        depots = Counter(depot.place for depot in self.depots)
        for depot in self.depots:
            if depots[depot.place] > 1 and (depot.capacity, depot.plugs, depot.grid_kw) != (None, None, None):
                raise ValueError(f"depot {depot.id!r} has limits of its own, but shares its place with another depot")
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


class OutlineSchema(ProblemSchema):
    """A problem whose deadheads are kept elsewhere."""

    @model_validator(mode="after")
    def _matrices_fit_places(self) -> Self:
        return self


def explain(error: ValidationError, groups: type[SettingsGroup] = Settings) -> str:
    """The first fault, with its position: `trips, entry 3, km: input should be ...`.

    An unknown key within one of the `groups` is told with the key that was probably meant.
    """
    fault = error.errors()[0]
    parts = [f"entry {part + 1}" if isinstance(part, int) else part for part in fault["loc"]]
    if fault["type"] == "extra_forbidden" and len(parts) > 1 and (known := _keys_in(groups, fault["loc"][:-1])):
        return unknown_key(", ".join(parts[:-1]), parts[-1], known)
    position = ", ".join(parts)
    if fault["type"] == "model_type":
        cause = "expected a JSON object"
    else:
        cause = fault["msg"].removeprefix("Value error, ")
        cause = cause[0].lower() + cause[1:]
    if isinstance(fault["input"], str | int | float):
        cause += f" (got {fault['input']!r})"
    return f"{position}: {cause}" if position else cause


def unknown_key(where: str, key: str, known: Collection[str]) -> str:
    """Returns the message for a key that is not allowed, with the one that was probably meant."""
    close = get_close_matches(key.lower(), known, n=1)
    hint = f"did you mean {close[0]}?" if close else f"it may have {', '.join(known)}"
    return f"{where} has the unknown key {key!r}; {hint}"


def _keys_in(model: Any, path: tuple[int | str, ...]) -> list[str]:
    """Returns the keys of the group of settings at this path, or none if the path leads elsewhere."""
    for name in (part for part in path if isinstance(part, str)):
        if name not in model.model_fields:
            return []
        annotation: Any = model.model_fields[name].annotation
        model = next(iter(get_args(annotation)), annotation)  # the group itself, of `Group | None` or a tuple
    return list(model.model_fields)

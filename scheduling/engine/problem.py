"""What is to be scheduled. Units: seconds since the start of the service day, km, kWh, kW."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from turnus.arrays import Floats, Ints
from turnus.seasons import Season


@dataclass(frozen=True)
class Place:
    id: str
    name: str
    lat: float | None = None
    lon: float | None = None


@dataclass(frozen=True)
class Depot:
    id: str
    place: int  # index into Problem.places


@dataclass(frozen=True)
class Charger:
    id: str
    place: int
    plugs: int
    power_kw: float  # of each plug


@dataclass(frozen=True)
class VehicleType:
    id: str
    battery_kwh: float
    kwh_per_km: float
    min_soc: float = 0.0
    max_soc: float = 1.0

    @property
    def floor_kwh(self) -> float:
        return self.battery_kwh * self.min_soc

    @property
    def ceiling_kwh(self) -> float:
        return self.battery_kwh * self.max_soc

    @property
    def usable_kwh(self) -> float:
        return self.ceiling_kwh - self.floor_kwh

    @property
    def range_km(self) -> float:
        return self.usable_kwh / self.kwh_per_km

    def in_season(self, season: Season) -> Self:
        return replace(
            self,
            battery_kwh=self.battery_kwh * season.battery_factor,
            kwh_per_km=self.kwh_per_km * season.consumption_factor,
        )


def _freeze_arrays(owner: "Trips | Problem") -> None:
    for field in fields(owner):
        value = getattr(owner, field.name)
        if isinstance(value, np.ndarray):
            value.setflags(write=False)


@dataclass(frozen=True, eq=False)
class Trips:
    """The timetable as parallel columns, in any order."""

    ids: tuple[str, ...]
    routes: tuple[str, ...]
    origin: Ints  # indices into Problem.places
    destination: Ints
    departure: Ints
    arrival: Ints
    km: Floats

    def __post_init__(self) -> None:
        _freeze_arrays(self)

    def __len__(self) -> int:
        return len(self.ids)

    def take(self, indices: Ints) -> "Trips":
        return Trips(
            ids=tuple(self.ids[index] for index in indices),
            routes=tuple(self.routes[index] for index in indices),
            origin=self.origin[indices],
            destination=self.destination[indices],
            departure=self.departure[indices],
            arrival=self.arrival[indices],
            km=self.km[indices],
        )

    def by_departure(self) -> "Trips":
        """The order that methods rely on: a trip can only be followed by a later one."""
        return self.take(np.lexsort((self.arrival, self.departure)))


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    places: tuple[Place, ...]
    deadhead_seconds: Ints  # places by places, row = origin
    deadhead_km: Floats
    trips: Trips
    depots: tuple[Depot, ...]
    chargers: tuple[Charger, ...]
    vehicle_types: tuple[VehicleType, ...]
    min_layover_seconds: int = 0
    season: str = "spring"  # whose factors the vehicle types include

    def __post_init__(self) -> None:
        _freeze_arrays(self)

    @property
    def bus(self) -> VehicleType:
        """The type that methods schedule: with no limit on numbers, the longest range serves best."""
        return max(self.vehicle_types, key=lambda bus: (bus.range_km, -bus.kwh_per_km))

    def in_season(self, season: Season) -> Self:
        """This problem with the season's factors applied. Call it once, on a problem as it was read."""
        buses = tuple(bus.in_season(season) for bus in self.vehicle_types)
        return replace(self, vehicle_types=buses, season=season.name)

    def with_trips(self, trips: Trips) -> Self:
        return replace(self, trips=trips)

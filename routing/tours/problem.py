"""What a tour is planned from. Times are seconds after midnight; benchmark files use their own units."""

import math
from dataclasses import dataclass

from roads.travel import Travel


@dataclass(frozen=True)
class Sight:
    """It keeps the same hours every day. A visit begins between `opens` and `last_entry`."""

    name: str
    score: float
    visit_seconds: float = 0.0
    opens: float = 0.0
    last_entry: float = math.inf
    lat: float | None = None
    lon: float | None = None
    number: int = 0  # what the input file calls it: a node number, or a row


@dataclass(frozen=True)
class Charger:
    name: str
    power_kw: float
    lat: float | None = None
    lon: float | None = None
    number: int = 0


@dataclass(frozen=True)
class Vehicle:
    """With the season's factors applied."""

    battery_kwh: float
    kwh_per_km: float
    min_soc: float = 0.0
    max_soc: float = 1.0

    @property
    def range_km(self) -> float:
        return self.battery_kwh * (self.max_soc - self.min_soc) / self.kwh_per_km


@dataclass(frozen=True, eq=False)
class TourProblem:
    """A leg runs from a charger to a charger on one battery, which is filled again before the next leg."""

    name: str
    places: tuple[Sight | Charger, ...]  # indexed like `travel`
    travel: Travel
    start: int
    end: int
    vehicle: Vehicle
    hours: tuple[float, float] = (0.0, math.inf)  # of each day
    legs: int = 1  # the most in one day
    days: int = 1
    base_score: float = 0.0  # what a benchmark file awards for the start and the end

    @property
    def sights(self) -> dict[int, Sight]:
        return {index: place for index, place in enumerate(self.places) if isinstance(place, Sight)}

    @property
    def chargers(self) -> dict[int, Charger]:
        return {index: place for index, place in enumerate(self.places) if isinstance(place, Charger)}

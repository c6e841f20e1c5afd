"""What service runs are planned from. Times are seconds after midnight, and None means no limit."""

from dataclasses import dataclass

from roads.travel import Travel


@dataclass(frozen=True)
class Stop:
    """A stop or the depot. Service starts between `opens` and `closes`; at the depot, they bound every route."""

    id: str
    name: str
    lat: float | None = None  # benchmark files have no place on a map
    lon: float | None = None
    demand: float = 0.0
    service_seconds: float = 0.0
    opens: float | None = None
    closes: float | None = None


@dataclass(frozen=True)
class Vehicle:
    """A vehicle type, with its range in the chosen season. Each vehicle drives one route."""

    name: str
    capacity: float | None = None
    range_km: float | None = None
    count: int | None = None


@dataclass(frozen=True, eq=False)
class ServiceProblem:
    """Serve as many stops as can be served, and then drive the shortest distance."""

    name: str
    depot: Stop
    stops: tuple[Stop, ...]
    vehicles: tuple[Vehicle, ...]
    travel: Travel  # indexed like `places`
    max_route_seconds: float | None = None
    has_units: bool = True  # a benchmark file's distances and times are plain numbers

    @property
    def places(self) -> tuple[Stop, ...]:
        return (self.depot, *self.stops)

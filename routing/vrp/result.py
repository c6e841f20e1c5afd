"""The answer: timed routes, and the stops that none serves. It can be shown without its problem."""

from dataclasses import asdict, dataclass
from typing import Any

from pydantic import TypeAdapter

from routing.vrp.problem import Stop, Vehicle


@dataclass(frozen=True)
class Visit:
    stop: Stop
    arrival: float
    start: float  # of service, after any wait
    departure: float
    km: float  # driven since the depot


@dataclass(frozen=True)
class Route:
    vehicle: Vehicle
    visits: tuple[Visit, ...]  # the first and the last are at the depot

    @property
    def stops(self) -> tuple[Stop, ...]:
        return tuple(visit.stop for visit in self.visits[1:-1])

    @property
    def km(self) -> float:
        return self.visits[-1].km

    @property
    def load(self) -> float:
        return sum(stop.demand for stop in self.stops)

    @property
    def departure(self) -> float:
        return self.visits[0].departure

    @property
    def arrival(self) -> float:
        return self.visits[-1].arrival


@dataclass(frozen=True)
class Unserved:
    stop: Stop
    reason: str


@dataclass(frozen=True)
class ServiceResult:
    name: str
    method: str
    seed: int
    seconds: float
    depot: Stop
    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...] = ()

    @property
    def km(self) -> float:
        return sum(route.km for route in self.routes)

    @property
    def served(self) -> int:
        return sum(len(route.stops) for route in self.routes)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @staticmethod
    def from_json(data: dict[str, Any]) -> "ServiceResult":
        return TypeAdapter(ServiceResult).validate_python(data)

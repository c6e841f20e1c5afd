"""Who is where when: the form in which routes and tours are stored, shown and written."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from pydantic import TypeAdapter

Point = tuple[float, float]  # latitude and longitude


@dataclass(frozen=True)
class Place:
    kind: Literal["depot", "stop", "charger", "sight"]
    id: str
    name: str
    at: Point | None  # benchmark files have no place on a map
    amount: float = 0.0  # a stop's demand or a sight's score

    @property
    def is_site(self) -> bool:
        return self.kind in ("depot", "charger")


@dataclass(frozen=True)
class Call:
    """Times are seconds after the midnight that begins the journey's day."""

    place: Place
    arrival: float
    start: float  # of the service or visit, after any wait
    departure: float
    km: float  # since the journey began
    kwh: float | None = None  # in the battery on arrival


@dataclass(frozen=True)
class Journey:
    """A route of a service run, or a leg of a tour: what one vehicle drives on one charge."""

    title: str
    vehicle: str
    calls: tuple[Call, ...]  # the first and the last are at a depot or charger
    range_km: float | None = None
    capacity: float | None = None
    day: int = 1
    road_line: tuple[Point, ...] = ()

    @property
    def visits(self) -> tuple[Call, ...]:
        return self.calls[1:-1]

    @property
    def km(self) -> float:
        return self.calls[-1].km

    @property
    def amount(self) -> float:
        return sum(call.place.amount for call in self.visits)

    @property
    def seconds(self) -> float:
        return self.calls[-1].arrival - self.calls[0].departure

    @property
    def line(self) -> tuple[Point, ...]:
        """Along the roads if they are known, and otherwise straight from call to call."""
        return self.road_line or tuple(call.place.at for call in self.calls if call.place.at)


@dataclass(frozen=True)
class Omission:
    place: Place
    reason: str


@dataclass(frozen=True)
class Itinerary:
    name: str
    amount_name: Literal["demand", "score"]
    journeys: tuple[Journey, ...]
    omissions: tuple[Omission, ...] = ()
    passed_over: tuple[Place, ...] = ()  # sights that a tour could visit, but not beside the better ones

    @property
    def km(self) -> float:
        return sum(journey.km for journey in self.journeys)

    @property
    def amount(self) -> float:
        return sum(journey.amount for journey in self.journeys)

    @property
    def seconds(self) -> float:
        return sum(journey.seconds for journey in self.journeys)

    @property
    def visit_count(self) -> int:
        return sum(len(journey.visits) for journey in self.journeys)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Itinerary":
        return _READER.validate_python(data)


_READER = TypeAdapter(Itinerary)


def position(lat: float | None, lon: float | None) -> Point | None:
    return None if lat is None or lon is None else (lat, lon)

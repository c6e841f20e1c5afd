"""A planned tour. It carries names and positions, so that it can be shown without its problem."""

from dataclasses import asdict, dataclass
from typing import Any, Literal, Self

StopKind = Literal["start", "sight", "recharge", "night", "end"]


@dataclass(frozen=True)
class TourStop:
    """Times are seconds after the first day's midnight, so those of the second day pass 24 h."""

    place: int  # index in the problem's places
    number: int  # in the input file
    name: str
    kind: StopKind
    lat: float | None
    lon: float | None
    day: int  # of the arrival, from 1
    arrival: float
    start: float  # of the visit or the charging, after any wait
    departure: float
    km: float  # from the stop before
    arrival_kwh: float
    departure_kwh: float
    score: float


@dataclass(frozen=True)
class UnreachableSight:
    place: int
    number: int
    name: str
    reason: str  # continues a sentence that begins with the name


@dataclass(frozen=True)
class TourResult:
    problem: str
    method: str
    seed: int
    seconds: float
    score: float
    stops: tuple[TourStop, ...]
    unreachable: tuple[UnreachableSight, ...] = ()  # by any tour; other sights are left out by choice

    @property
    def km(self) -> float:
        return sum(stop.km for stop in self.stops)

    @property
    def days(self) -> int:
        return self.stops[-1].day

    @property
    def visits(self) -> tuple[TourStop, ...]:
        return tuple(stop for stop in self.stops if stop.kind == "sight")

    def to_json(self) -> dict[str, Any]:
        lists = {"stops": [*map(asdict, self.stops)], "unreachable": [*map(asdict, self.unreachable)]}
        return {**vars(self), **lists}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        stops = tuple(TourStop(**stop) for stop in data["stops"])
        unreachable = tuple(UnreachableSight(**sight) for sight in data["unreachable"])
        return cls(**{**data, "stops": stops, "unreachable": unreachable})

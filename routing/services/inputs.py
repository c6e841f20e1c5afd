"""What a run keeps of the operator's sites and vehicles, and the problem that they make with its list."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pydantic import BaseModel

from roads.travel import Travel
from routing.tours import problem as tours
from routing.tours.assemble import tour_problem
from routing.tours.sight_list import read_sights
from routing.vrp import problem as service
from routing.vrp.assemble import service_problem
from routing.vrp.stop_list import read_stops

DEPOT_UNUSED = "The depot in the list was not used: routes start from the one chosen in the form."
CHARGERS_UNUSED = "The chargers in the list were not used: a tour recharges at those chosen in the form."

FindTravel = Callable[[Sequence[Any]], Travel | None]  # between places with a name, lat and lon


class ListFile(NamedTuple):
    content: bytes
    file_name: str


class Assembled(NamedTuple):
    problem: Any
    place_count: int
    warnings: tuple[str, ...]


def by_estimate(places: Sequence[Any]) -> None:
    """Leaves travel to the engines' own estimate."""


class ServiceInputs(BaseModel):
    depot: service.Stop
    vehicles: list[service.Vehicle]
    max_route_seconds: float | None

    def assemble(self, name: str, file: ListFile, find_travel: FindTravel = by_estimate) -> Assembled:
        listed = read_stops(file.content, file.file_name)
        travel = find_travel([self.depot, *listed.stops])
        problem = service_problem(
            listed.stops, self.depot, self.vehicles, travel, max_route_seconds=self.max_route_seconds, name=name
        )
        unused = [DEPOT_UNUSED] if listed.depot else []
        return Assembled(problem, len(listed.stops), (*listed.warnings, *unused))


class TourInputs(BaseModel):
    chargers: list[tours.Charger]
    start: int  # like `end`, an index in `chargers`
    end: int
    vehicle_name: str
    vehicle: tours.Vehicle
    hours: tuple[float, float]
    legs: int
    days: int

    def assemble(self, name: str, file: ListFile, find_travel: FindTravel = by_estimate) -> Assembled:
        listed = read_sights(file.content, file.file_name)
        problem = tour_problem(
            listed.sights,
            self.chargers,
            self.start,
            self.end,
            self.vehicle,
            find_travel([*listed.sights, *self.chargers]),
            self.hours,
            legs=self.legs,
            days=self.days,
            name=name,
        )
        unused = [CHARGERS_UNUSED] if listed.chargers else []
        return Assembled(problem, len(listed.sights), (*listed.warnings, *unused))
